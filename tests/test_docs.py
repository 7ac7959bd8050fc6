"""The code of the README and the manual runs, and prints what its comments say."""

import re
from pathlib import Path

import pytest

from validation import suite

ROOT = Path(__file__).parents[1]
PAGES = {page.name: page.read_text(encoding="utf-8") for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}


@pytest.mark.parametrize("page", [name for name, text in PAGES.items() if "```python" in text])
def test_code(page, tmp_path, monkeypatch, capsys):
    code = "\n".join(re.findall(r"```python\n(.*?)```", PAGES[page], re.DOTALL))
    monkeypatch.chdir(tmp_path)
    exec(compile(code, page, "exec"), {})
    promised = re.findall(r"^print\(.*\)  # (.*)$", code, re.MULTILINE)
    assert promised
    assert capsys.readouterr().out.splitlines() == promised


def test_the_readmes_headline_figures_are_current():
    formats = {"Hz": ".4f", "lb": ",.1f", "t m/m": ".4f"}
    checks = [check for outcome in suite.run() for check in outcome.checks if check.unit in formats]
    rows = [
        f"| {c.reference:{formats[c.unit]}} | {c.fe:{formats[c.unit]}} |" for c in checks if "against" not in c.quantity
    ]
    assert [row in PAGES["README.md"] for row in rows] == [True] * 4
