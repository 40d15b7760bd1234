"""Make docs/scenario.md and the manual's plots again. It needs pdftoppm and Chromium."""

import re
import shutil
import subprocess
import tempfile
from contextlib import chdir
from pathlib import Path

import cranesim
from cranesim.scenario.reference import markdown
from docs.pages import PAGES, ROOT, run
from tests.page_support import chromium, served, settle

IMAGES = ROOT / "docs" / "images"


def photograph_the_page():
    with served(ROOT / "scenarios" / "data-sheet.toml") as address, chromium() as browser:
        window = browser.new_page(viewport={"width": 1360, "height": 820})
        window.goto(address)
        settle(window, "final")
        window.locator("#pin").click()
        window.locator('[id="runway.joints[0].step"]').fill("2 mm")
        window.evaluate("document.activeElement.blur()")
        window.wait_for_timeout(1000)
        settle(window, "final")
        window.screenshot(path=IMAGES / "page.png")


def main():
    (ROOT / "docs" / "scenario.md").write_text(markdown(), "utf-8")
    for page in PAGES:
        with tempfile.TemporaryDirectory() as folder, chdir(folder):
            for line in run(page)[0]:
                print(f"{page.name} shows what is no longer printed: {line}")
            for name in re.findall(r"images/([\w-]+\.png)", page.read_text("utf-8")):
                if Path(name).exists():
                    shutil.copy(name, IMAGES)
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        cranesim.write_report(ROOT / "scenarios" / "steelworks-step.toml", "report.pdf")
        first_page = ["pdftoppm", "-png", "-singlefile", "-r", "90", "report.pdf"]
        subprocess.run([*first_page, IMAGES / "report"], check=True)
    photograph_the_page()


if __name__ == "__main__":
    main()
