"""100 seeded random needs, fresh with the default limit, beside plain CBC with the same time.

CBC runs where the length is not proved optimal, since elsewhere nothing can be shorter.
With --all it runs on every need, which also checks the proofs.
"""

import random
import statistics
import sys
from collections import Counter

import uep
from benchmarks.plain_cbc import plain_cbc
from benchmarks.report import heading, row
from uep import limits


def main(everywhere: bool) -> None:
    """Print every need that is not settled, and the totals."""
    rng = random.Random(0)
    needs = [sorted(rng.randint(1, 20) for _ in range(rng.randint(6, 12))) for _ in range(100)]
    heading("Not proved optimal", ["s", "Length", "Bound", "Plain CBC"])
    gaps, outcomes, proofs = [], Counter[str](), Counter[str]()
    for need in needs:
        solution, plain = uep.solve(need, fresh=True), None
        gaps.append(solution.length - solution.lower_bound)
        proofs[solution.bound.steps[-1].name] += solution.optimal
        if everywhere or not solution.optimal:
            plain, _ = plain_cbc(tuple(need), limits.DEFAULT_SECONDS)
            if plain is None:
                outcomes["no code"] += 1
            else:
                outcomes["shorter"] += plain < solution.length
                outcomes["equal"] += plain == solution.length
                outcomes["longer"] += plain > solution.length
        if not solution.optimal:
            row(need, solution.length, solution.lower_bound, plain)
    heading("Totals", ["Proved", "Mean gap", "Largest gap", "Proofs rest on", "Plain CBC was"])
    row(gaps.count(0), statistics.fmean(gaps), max(gaps), dict(proofs), dict(outcomes))


if __name__ == "__main__":
    main("--all" in sys.argv)
