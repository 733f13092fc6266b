"""`uep serve`: start Streamlit on the dashboard, wherever it is installed."""

import os
from collections.abc import Sequence
from pathlib import Path

from streamlit.web import cli

from uep.jobs.settings import Settings


def app_path() -> Path:
    """Return app.py: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).parents[1]
    installed = package / "dashboard" / "app.py"
    return installed if installed.exists() else package.parent / "app.py"


def serve(flags: Sequence[str]) -> None:
    """Run the dashboard until it is stopped. Only this machine can reach it unless flags say so."""
    Settings.from_environment()  # a wrong setting should stop the server, not greet its visitors
    os.environ.setdefault("STREAMLIT_SERVER_ADDRESS", "127.0.0.1")
    cli.main(["run", str(app_path()), *flags], prog_name="streamlit")
