"""The pages of the manual, by their file names."""

import re
from pathlib import Path

from tests.helpers import ROOT

PAGES = {path.name: path for path in (ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted(ROOT.glob("docs/*.md")))}
PAGES["examples"] = ROOT / "docs" / "examples" / "README.md"


def text_of(page):
    return PAGES[page].read_text("utf-8")


def write_files_shown_on(page):
    """A block of TOML, CSV or Python that begins with a comment such as `# mine.toml` becomes that file."""
    for body, name in re.findall(r"```(?:toml|csv|python)\n(# (\S+\.\w+)\n.*?)```", text_of(page), re.DOTALL):
        Path(name).parent.mkdir(exist_ok=True)
        Path(name).write_text(body, "utf-8")
