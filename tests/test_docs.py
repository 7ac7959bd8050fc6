"""The code of the README and the manual runs, and prints what its comments say."""

import re
from pathlib import Path

import pytest

import models
from femcore.io.model_file import schema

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


def anchors(text):
    headings = re.findall(r"^#+ (.*)$", re.sub(r"```.*?```", "", text, flags=re.DOTALL), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    own = ROOT / ("" if page == "README.md" else "docs") / page
    for target, anchor in re.findall(r"\]\((?!http)([\w./-]*)#?([\w-]*)\)", PAGES[page]):
        linked = own.parent / target if target else own
        assert linked.exists()
        assert not anchor or anchor in anchors(linked.read_text(encoding="utf-8")), (target, anchor)


def test_the_indexes_are_complete():
    formulas = {path.stem for path in ROOT.glob("validation/formulas/[a-z]*")}
    entries = schema.ELEMENTS | schema.SINGLE_ELEMENTS | schema.AT_NODES | schema.LOADS
    for page, names in (
        ("README.md", {f"docs/{name}" for name in PAGES} - {"docs/README.md"}),
        ("generators.md", {name for name in models.__all__ if name.islower()}),
        ("formulas.md", formulas),
        ("files.md", {*entries, *(key for entry in entries.values() for key in entry.keys)}),
    ):
        assert names - set(re.findall(r"[\w./-]+", PAGES[page])) == set()
