"""Encoding, and decoding to the nearest codeword by one transform for each word."""

import numpy as np
from numpy.typing import ArrayLike

from uep import limits
from uep.code import Code, as_bits
from uep.errors import InputError
from uep.transform import Bits, Floats, Integers, from_bits, to_bits, transform

# A batch of this many correlations stays in the processor's cache.
_BATCH_ENTRIES = 1 << 16


class Decoder:
    """Finds nearest codewords. Equal columns are decoded as one, by their sum of signs."""

    def __init__(self, code: Code) -> None:
        self._size = 1 << code.dimension
        self._order = np.argsort(code.columns, kind="stable")
        self.columns, self._starts, self.counts = np.unique(
            code.columns[self._order], return_index=True, return_counts=True
        )

    def ones_by_column(self, words: Bits) -> Integers:
        """Count the ones of each word (a row) at each distinct column (a row of the result)."""
        return np.add.reduceat(words.T[self._order], self._starts, axis=0, dtype=np.int32)

    def correlations(self, ones: Integers) -> Floats:
        """Return n − 2 × distance, with a row for each word and a column for each message."""
        signs = np.zeros((self._size, ones.shape[1]), np.float32)
        signs[self.columns] = self.counts[:, None] - 2 * ones
        return transform(signs)

    def nearest(self, ones: Integers, rng: np.random.Generator) -> Integers:
        """Return the message of a nearest codeword for each word, ties broken uniformly."""
        messages = np.empty(ones.shape[1], np.int64)
        batch = max(1, _BATCH_ENTRIES // self._size)
        for start in range(0, len(messages), batch):
            correlations = self.correlations(ones[:, start : start + batch])
            best = np.flatnonzero(correlations == correlations.max(axis=1, keepdims=True))
            ties = np.bincount(best // self._size)
            chosen = np.cumsum(ties) - 1 - (rng.random(len(ties)) * ties).astype(np.int64)
            messages[start : start + batch] = best[chosen] % self._size
        return messages


def _rows_of(values: ArrayLike, width: int, what: str) -> Bits:
    bits = as_bits(values, what)
    if bits.ndim == 0 or bits.shape[-1] != width:
        given = bits.shape[-1] if bits.ndim else "a single number"
        raise InputError(f"For this code, {what} must have {width} bits, not {given}.")
    return bits


def random_generator(seed: int | None) -> np.random.Generator:
    """Return a generator for a checked seed, or an unpredictable one for None."""
    if seed is None:
        return np.random.default_rng()
    return np.random.default_rng(limits.whole_number(seed, "The seed", 0, limits.SEED))


def encode(code: Code, messages: ArrayLike) -> Bits:
    """Return mG for one message of k bits, or for each row of an array.

    >>> encode(Code([[1, 1, 1, 0], [0, 0, 1, 1]]), [1, 1]).tolist()
    [1, 1, 0, 1]
    """
    return code.codewords(from_bits(_rows_of(messages, code.dimension, "a message")))


def decode(code: Code, received: ArrayLike, *, seed: int | None = None) -> Bits:
    """Return the message of the nearest codeword, for one word of n bits or for each row.

    Ties are broken uniformly at random; a seed makes that repeatable.

    >>> decode(Code([[1, 1, 1]]), [[1, 0, 1], [0, 0, 1]]).tolist()
    [[1], [0]]
    """
    words = _rows_of(received, code.length, "a received word")
    decoder = Decoder(code)
    ones = decoder.ones_by_column(words.reshape(-1, code.length))
    messages = decoder.nearest(ones, random_generator(seed))
    return to_bits(messages.reshape(words.shape[:-1]), code.dimension)


def rows_mask(code: Code, rows: range) -> int:
    """Return the message whose ones are these rows of G, counted from 0."""
    return sum(1 << (code.dimension - 1 - row) for row in rows)


def smallest_failure(code: Code, row: int) -> tuple[int, ...]:
    """Return the positions, from 0, of a smallest error pattern that can defeat this row's bit.

    It is half of a lightest codeword that carries the bit, rounded up: t + 1 errors. Where ŝ is
    even, the result is a tie, which the decoder can lose.

    >>> smallest_failure(Code([[1, 1, 1]]), 0)
    (0, 1)
    """
    carriers = np.flatnonzero(np.arange(1 << code.dimension) & rows_mask(code, range(row, row + 1)))
    lightest = int(carriers[code.weights()[carriers].argmin()])
    support = np.flatnonzero(code.codewords(lightest))
    return tuple(support[: (len(support) + 1) // 2].tolist())
