"""Search afresh for the stored codes, and keep whatever is shorter."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from uep.construct.solver import solve
from uep.construct.store import read_store, write_store
from uep.requirement import paper_family
from uep.solution import Solution


def rebuild(
    path: Path, dimensions: Iterable[int], time_limit: float | None, seed: int, jobs: int
) -> Iterator[tuple[Solution, int | None]]:
    """Solve the paper's family at each k. Yield each result and the length stored before it."""
    for dimension in dimensions:
        need = paper_family(dimension)
        found = solve(need, time_limit=time_limit, seed=seed, fresh=True, jobs=jobs)
        stored = read_store(path) if path.exists() else {}
        before = stored[need].length if need in stored else None
        if before is None or found.length < before:
            write_store(path, (stored | {need: found}).values())
        yield found, before
