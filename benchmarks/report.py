"""Printing results as Markdown, with the machine that gave them."""

import os
import platform
from collections.abc import Sequence

import numpy as np


def heading(title: str, columns: Sequence[str]) -> None:
    """Start a table."""
    machine = f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}"
    print(f"\n{title} ({machine}, NumPy {np.__version__})\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    """Print a row at once, since a benchmark may take minutes."""
    print(
        "|",
        " | ".join(f"{c:.3g}" if isinstance(c, float) else str(c) for c in cells),
        "|",
        flush=True,
    )
