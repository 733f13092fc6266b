"""Imports run one way, as docs/architecture.md says."""

import re
from pathlib import Path

import uep

LAYERS = [
    "errors limits transform requirement code bounds solution design process child",
    "construct channel",
    "analysis whatif lessons wording workspace paper",
    "formats",
    "jobs",
    "ui cli commands __init__ __main__",
]
HEIGHTS = {name: height for height, layer in enumerate(LAYERS) for name in layer.split()}
PACKAGE = Path(uep.__file__).parent


def test_no_module_imports_from_a_higher_layer():
    for path in PACKAGE.rglob("*.py"):
        own, source = (
            path.relative_to(PACKAGE).parts[0].removesuffix(".py"),
            path.read_text("utf-8"),
        )
        for module, names in re.findall(r"^ *from uep(?:\.(\w+)\S*)? import (.*)", source, re.M):
            for imported in [module] if module else names.split(", "):
                assert HEIGHTS.get(imported, 0) <= HEIGHTS[own], (path, imported)
        assert own == "ui" or not re.search(r"^ *(import|from) streamlit", source, re.M), path
