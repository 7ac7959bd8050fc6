"""`femcore validate --report`: what the page holds, and what writing it may not cost."""

import argparse
import base64
import io
import json
import os
from html.parser import HTMLParser

import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread

from tests.femcore.test_package import python
from validation import charts, cli, findings, pictures, suite, webpage
from validation.check import Check

MARKUP = '<script>alert("&amp;")</script> $\\frac$'


class Page(HTMLParser):
    """The elements of a page in their order, and its text."""

    def __init__(self, html):
        super().__init__()
        self.elements, self.pieces = [], []
        self.feed(html)
        self.text = "".join(self.pieces)

    def handle_starttag(self, tag, attributes):
        self.elements.append((tag, dict(attributes)))
        self.pieces.append("|" * (tag == "td"))

    def handle_data(self, data):
        self.pieces.append(data)

    def values(self, name):
        return [attributes[name] for _, attributes in self.elements if name in attributes]


def check(**values):
    usual = {"quantity": "M", "unit": "", "source": "", "reference": 1.0, "fe": 1.0, "tolerance": 0.1}
    return Check(**usual | values)


def report(path, *arguments):
    run = cli.register(parser := argparse.ArgumentParser())
    status = run(parser.parse_args([*arguments, "--report", str(path)]))
    return status, Page(path.read_text(encoding="utf-8"))


@pytest.fixture
def one_case(monkeypatch):
    monkeypatch.setattr(suite, "CASES", {"beam/sound": lambda: [check()]})


def test_the_whole_page_without_its_images(outcomes):
    page = Page(webpage.as_html(outcomes))
    ids = page.values("id")
    assert len(ids) == len(set(ids))
    assert ids[:2] == ["errata", "index"]
    assert set(suite.CASES) <= {link.removeprefix("#") for link in page.values("href")} <= set(ids)
    errata = page.text[page.text.index("Errata of the sources") : page.text.index("Index of the cases")]
    # 18,400/21,222.3 is 0.867.
    assert "base moment [in lb/ft]|18,400|21,222.3|21,222.3|-13.3 %" in errata
    assert errata.count("UNSAFE") == 5
    assert errata.rindex("UNSAFE") < errata.index("arch/arch-2h")
    assert errata.count("|") == 4 * sum(c.verdict == "erratum" for o in outcomes for c in o.checks)


def test_only_rules_and_lone_rings_get_a_chart_for_a_picture(outcomes):
    charted = {o.case for o in outcomes if o.picture.caption == charts.of_values(o.checks).caption}
    rules = {o.case for o in outcomes if all(check.fe is None for check in o.checks)}
    assert charted == rules | {"dam/dam-ring", "roof/ring"}
    assert all(o.picture.caption and not o.picture.images for o in outcomes)


@pytest.mark.parametrize(
    "pattern", ["ono-t16", "arch-2h", "t1-deck", "h1-hammer", "ada-2a", "tank-const", "ch-ring", "dam-share"]
)
def test_a_case_is_drawn(pattern, tmp_path, capsys):
    status, page = report(tmp_path / "out.html", pattern, "--json")
    assert status == 0
    assert all(pattern in row["case"] for row in json.loads(capsys.readouterr().out))
    assert page.values("src"), page.text[page.text.find("could not be drawn") :][:300]
    for source in page.values("src"):
        pixels = imread(io.BytesIO(base64.b64decode(source.removeprefix("data:image/webp;base64,"))), "webp")
        assert pixels.shape[:2] == (pictures.HEIGHT, pictures.WIDTH)
        assert (pixels[..., :3] < 200).any(axis=2).mean() > 0.002


def test_without_a_report_nothing_imports_matplotlib(tmp_path):
    code = (
        "import sys; from femcore.cli import main; main(['validate', 'tank-const']); print('matplotlib' in sys.modules)"
    )
    assert python(code, tmp_path).stdout.split()[-1] == "False"


def test_text_stays_text(monkeypatch, tmp_path):
    def case():
        yield check(quantity=MARKUP, unit=MARKUP, source=MARKUP, note=MARKUP, printed=2.0, verdict="erratum", fe=3.0)

    case.__doc__ = f"{MARKUP}\n\n{MARKUP}"
    monkeypatch.setattr(suite, "CASES", {f"beam/{MARKUP}": case})
    _, page = report(tmp_path / "out.html", MARKUP)
    assert "script" not in dict(page.elements)
    assert page.text.count("script>") == 2 * page.text.count(MARKUP) > 0
    assert f"beam/{MARKUP}" in page.values("id")
    assert len(page.values("src")) == 1


def test_failures_come_first_and_a_broken_picture_fails_nothing(monkeypatch, tmp_path):
    def broken():
        raise ZeroDivisionError("no span")

    def undrawable():
        pictures.offer("A beam.", lambda ax: 1 / 0)
        yield check()

    monkeypatch.setattr(suite, "CASES", {"beam/undrawable": undrawable, "beam/broken": broken})
    status, page = report(tmp_path / "out.html")
    assert status == 1
    assert page.values("id")[:2] == ["failed", "errata"]
    assert page.text.index("Checks that FAIL: 1") < page.text.index("no span") < page.text.index("Errata of")
    status, page = report(tmp_path / "out.html", "undrawable")
    assert (status, page.values("id")[0]) == (0, "errata")
    assert "could not be drawn. ZeroDivisionError" in page.text


@pytest.mark.parametrize(
    ("printed", "reference", "gap"),
    [(90, 100, "-10.0 %"), (-110, -100, "+10.0 %"), (-5, 100, "wrong sign"), (99.99, 100, "0.0 %"), (1, 0, "")],
)
def test_the_gap_is_one_of_size(printed, reference, gap):
    assert findings.gap(check(printed=printed, reference=reference)) == gap


def test_a_chart_has_exact_bars_and_printed_marks_in_one_unit():
    checks = [check(unit="lb", printed=7.0, reference=9.0), check(unit="ft"), check(unit="lb", printed=2.0)]
    panel, _ = charts.of_values(checks).panels
    panel(ax := Figure().add_subplot())
    assert ([bar.get_width() for bar in ax.patches], list(ax.lines[0].get_xdata())) == ([9, 1], [7, 2])


@pytest.mark.parametrize(("name", "message"), [("lost/out.html", "lost' does not exist"), ("", "it is no file")])
def test_a_bad_name_is_refused_before_the_cases_run(name, message, tmp_path, monkeypatch):
    monkeypatch.setattr(suite, "run", lambda *_, **__: pytest.fail("the cases ran"))
    with pytest.raises(OSError, match=message):
        report(tmp_path / name)


@pytest.mark.usefixtures("one_case")
def test_a_failed_write_keeps_the_old_page(tmp_path, monkeypatch):
    def full(_):
        raise OSError("No space left on device")

    (path := tmp_path / "out.html").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space left"):
        report(path)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


@pytest.mark.usefixtures("one_case")
def test_a_link_stays_a_link_and_its_file_keeps_its_mode(tmp_path):
    (real := tmp_path / "real.html").touch(0o600)
    (link := tmp_path / "link.html").symlink_to(real)
    assert "beam/sound" in report(link)[1].values("id")
    assert (link.is_symlink(), real.stat().st_mode & 0o777) == (True, 0o600)
