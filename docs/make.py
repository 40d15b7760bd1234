"""Make docs/scenario.md and the manual's plots again. It needs Poppler's pdftoppm."""

import re
import shutil
import subprocess
import tempfile
from contextlib import chdir
from pathlib import Path

import cranesim
from cranesim.scenario.reference import markdown
from docs.pages import PAGES, ROOT, run

IMAGES = ROOT / "docs" / "images"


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


if __name__ == "__main__":
    main()
