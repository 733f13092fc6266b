"""Set uep up in .venv and start it, on any system with Python 3.11 or later.

python run.py [Streamlit's flags]     opens the dashboard
python run.py test [pytest's flags]   runs the tests
"""

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def python(*arguments: str) -> int:
    """Run the environment's Python, and return its exit status."""
    return subprocess.call([str(PYTHON), *arguments], cwd=ROOT)


def install(target: str) -> None:
    """Install uep with these extras, unless that was done since the requirements last changed."""
    requirements = b"".join(
        (ROOT / name).read_bytes() for name in ("requirements.txt", "pyproject.toml")
    )
    stamp = (
        ENVIRONMENT / f"installed-{hashlib.sha256(requirements + target.encode()).hexdigest()[:12]}"
    )
    if stamp.exists():
        return
    print("Setting up in .venv. The first time, this downloads about 400 MB.", flush=True)
    if not PYTHON.exists() or python("-c", "import pip"):
        venv.create(ENVIRONMENT, with_pip=True)
    if python("-m", "pip", "install", "--disable-pip-version-check", "-e", target):
        sys.exit("The installation failed; pip's message above gives the cause.")
    stamp.touch()


def main(arguments: list[str]) -> int:
    """Set up, then serve or test."""
    if sys.hexversion < 0x030B0000:
        sys.exit("uep needs Python 3.11 or later.")
    if arguments[:1] != ["test"]:
        install(".")
        return python("-m", "uep", "serve", *arguments)
    install(".[test]")
    if not shutil.which("chromium") and python("-m", "playwright", "install", "chromium"):
        sys.exit("The tests need Chromium, and it could not be downloaded. Put it on the PATH.")
    return python("-m", "pytest", *arguments[1:])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
