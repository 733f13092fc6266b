"""Fresh solves beside a table of known shortest lengths: a CSV file with columns k, d and n."""

import csv
import sys
import time
from pathlib import Path

import uep
from benchmarks.report import heading, row


def main(table: Path) -> None:
    """Print every case that is not settled, and the totals."""
    with table.open(encoding="utf-8-sig", newline="") as file:
        cases = [(int(r["k"]), int(r["d"]), int(r["n"])) for r in csv.DictReader(file)]
    heading("Cases not proved at the known length", ["k", "d", "Known", "Found", "Bound"])
    matched = proved = false_bounds = 0
    started = time.monotonic()
    for dimension, distance, known in cases:
        solution = uep.solve([distance] * dimension, fresh=True)
        matched += solution.length == known
        proved += solution.optimal
        false_bounds += solution.lower_bound > known
        if not solution.length == solution.lower_bound == known:
            row(dimension, distance, known, solution.length, solution.lower_bound)
    heading("Totals", ["Cases", "Known length reached", "Proved", "Bounds above it", "Mean s"])
    row(len(cases), matched, proved, false_bounds, (time.monotonic() - started) / len(cases))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
