"""A server of the page, as a user starts it, and Chromium to look at it."""

import os
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[1]
CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
PATIENCE = 300  # s; the first run may have to compile the solvers


@contextmanager
def served(*words, folder=None):
    """Gives the first line that `cranesim serve` prints."""
    command = [sys.executable, "-m", "cranesim", "serve", "--no-browser", *map(str, words)]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, text=True, cwd=folder, env=environment
    ) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()
            try:
                server.wait(30)
            finally:
                server.kill()


@contextmanager
def chromium():
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=1e3 * PATIENCE)
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0  # for whom it has no sandbox
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=CHROMIUM, chromium_sandbox=not as_root)
        try:
            yield browser
        finally:
            browser.close()


def settle(page, status="preview|final"):
    """Wait until the answer on the page is that of its input."""
    from playwright.sync_api import expect

    body = page.locator("body")
    expect(body).to_have_attribute("data-status", re.compile(f"{status}|broken"))
    assert body.get_attribute("data-status") != "broken", page.locator("#toasts").inner_text()
