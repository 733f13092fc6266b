"""Decoding beside komm's exhaustive codeword decoder, and the cost of a simulation."""

import time
import timeit
import tracemalloc
from functools import partial

import komm
import numpy as np
from threadpoolctl import threadpool_limits

import uep
from benchmarks.report import heading, row
from uep.construct.store import stored_family

WORDS = 20_000


def main() -> None:
    """Print both tables."""
    code = stored_family()[10].code
    words = np.random.default_rng(0).integers(0, 2, (WORDS, code.length), np.uint8)
    peer = komm.ExhaustiveCodewordDecoder(komm.BlockCode(generator_matrix=code.generator_matrix))
    decoders = partial(uep.decode, code, words), partial(peer.decode, words)
    # By turns, so that a slow spell of the machine falls on both.
    ours, theirs = np.median(
        [[timeit.timeit(d, number=1) for d in decoders] for _ in range(25)], axis=0
    )
    heading(
        f"{WORDS:,} random words of the k = 10 code", ["uep µs a word", "komm µs a word", "Ratio"]
    )
    row(ours / WORDS * 1e6, theirs / WORDS * 1e6, theirs / ours)

    code = stored_family()[8].code
    uep.simulate(code, 0.1, trials=10)  # loads SciPy
    heading("Simulating the k = 8 code", ["α", "Trials", "Seconds", "Peak MB allocated"])
    for alpha, trials in ((1 / 35, 100_000), (0.5, 100_000), (1 / 35, 1_000_000)):
        started = time.monotonic()
        uep.simulate(code, alpha, trials=trials, seed=0)
        seconds = time.monotonic() - started
        tracemalloc.start()
        uep.simulate(code, alpha, trials=trials, seed=0)
        row(alpha, f"{trials:,}", seconds, tracemalloc.get_traced_memory()[1] / 1e6)
        tracemalloc.stop()


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
