"""The code of the README and the manual runs, and prints what its comments say."""

import re
from pathlib import Path

import pytest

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


def test_the_readmes_headline_figures_are_current(outcomes):
    checks = {(outcome.case, check.quantity): check for outcome in outcomes for check in outcome.checks}
    for key, form in (
        (("truss/t1-deck-36m", "first frequency"), ".4f"),
        (("arch/arch-2h", "H, inextensible"), ",.1f"),
        (("arch/arch-2h", "H, with rib shortening"), ",.1f"),
        (("tank/tank-const", "base moment"), ",.1f"),
        (next(key for key in checks if key[0] == "plate/ada-1"), ".4f"),
    ):
        assert f"| {checks[key].reference:{form}} | {checks[key].fe:{form}} |" in PAGES["README.md"]
