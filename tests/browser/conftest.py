import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.server import Server
from tests.browser.dashboard import Dashboard

QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]

expect.set_options(timeout=60_000)


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        # Without one on the PATH, Playwright uses the Chromium that `run.py test` downloads.
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture
def visit(browser):
    """Open an address in a browser profile of its own."""
    contexts = []

    def visit(address, width=1440):
        contexts.append(
            browser.new_context(viewport={"width": width, "height": 1000}, reduced_motion="reduce")
        )
        return Dashboard(contexts[-1].new_page(), address)

    yield visit
    for context in contexts:
        context.close()


@pytest.fixture
def uep(visit, server):
    """Open a path on the shared server, which must not have logged a traceback by the end."""
    logged = len(server.log)
    yield lambda path="", **options: visit(f"{server.url}/{path}", **options)
    assert "Traceback" not in server.log[logged:]
