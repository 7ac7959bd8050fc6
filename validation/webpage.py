"""The outcomes as one HTML page, which needs no other file and no script."""

import base64
from collections.abc import Iterable, Sequence
from html import escape
from importlib.resources import files

import femcore as fc
from validation import findings, pictures, report
from validation.check import Check
from validation.suite import Outcome

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_MEANINGS = {
    "agrees": "right, within its own rounding",
    "approximation": "a simplified method, or a rough reading",
    "erratum": "a mistake of the source",
    "restored": "a damaged text, repaired",
    "undetermined": "too little is known to judge it",
}


class _Html(str):
    """Markup. Any other string is text, and `_tag` escapes it."""


def _tag(name: str, /, *content: str, **attributes: str) -> _Html:
    """An element. The attribute `class` is spelled `kind`, and empty ones are left out."""
    pairs = (("class" if key == "kind" else key, value) for key, value in attributes.items() if value)
    opening = "".join([name, *(f' {key.replace("_", "-")}="{escape(value)}"' for key, value in pairs)])
    inner = "".join(part if isinstance(part, _Html) else escape(part) for part in content)
    return _Html(f"<{opening}>" if name in ("meta", "img") else f"<{opening}>{inner}</{name}>")


def as_html(outcomes: Sequence[Outcome], pattern: str = "") -> str:
    """The summary, any failed checks, the errata, and each case. `pattern` is the one that chose them."""
    head = _tag(
        "head",
        _tag("meta", charset="utf-8"),
        _tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        _tag("meta", http_equiv="Content-Security-Policy", content=_POLICY),
        _tag("title", "femcore validation"),
        _tag("style", _Html(files("validation").joinpath("webpage.css").read_text(encoding="utf-8"))),
    )
    scope = f"only the cases with “{pattern}” in their name" if pattern else f"all {len(outcomes)} cases"
    families = findings.by_family(outcomes)
    body = _tag(
        "body",
        _tag("h1", "Validation of femcore"),
        _tag(
            "p",
            f"Version {fc.__version__}, with {scope}. Each finite-element (FE) value was computed for this page. "
            "The readings of the sources, their translated titles and the reconstructions are model-made.",
        ),
        _summary(findings.all_checks(outcomes)),
        *_failures(outcomes),
        *_errata(findings.errata(outcomes)),
        _tag("h2", "Index of the cases", id="index"),
        _tag("dl", *(part for family, cases in families.items() for part in _index(family, cases)), kind="index"),
        *(_tag("section", _tag("h2", name, id=name), *map(_case, cases)) for name, cases in families.items()),
    )
    return f"<!DOCTYPE html>\n{_tag('html', head, body, lang='en')}\n"


def _summary(checks: Sequence[Check]) -> _Html:
    failed = sum(not check.passed for check in checks)
    ours = _tag(
        "div",
        _tag("h2", "Is femcore right?"),
        _tag("p", _link("failed", f"Checks that FAIL: {failed}") if failed else "Every check passes.", kind="answer"),
        _tag("p", findings.total(checks)),
        _tag(
            "p",
            "A check passes if its FE value is within a tolerance of the exact one. That is a closed form or, where a "
            "case says so, an independent solution or a published target. A rule has no model, so its formula is "
            "compared with a separately worked value.",
            kind="aside",
        ),
        kind="card bad" if failed else "card good",
    )
    counts = (
        _tag("tr", _tag("td", str(count), kind="n"), _tag("td", _badge(verdict)), _tag("td", _MEANINGS[verdict]))
        for verdict, count in findings.verdicts(checks).items()
    )
    theirs = _tag(
        "div",
        _tag("h2", "Was the source right?"),
        _tag("table", *counts),
        _tag(
            "p",
            "A verdict sets a printed value or formula against the exact one, and has no bearing on passing. See the ",
            _link("errata", "errata"),
            ", or the ",
            _link("index", "index of the cases"),
            ".",
            kind="aside",
        ),
        kind="card",
    )
    return _tag("div", ours, theirs, kind="pair")


def _failures(outcomes: Iterable[Outcome]) -> list[_Html]:
    cards = [
        _tag("article", _tag("h3", _link(outcome.case, outcome.case)), *_checks(failed), kind="card bad")
        for outcome in outcomes
        if (failed := [check for check in outcome.checks if not check.passed])
    ]
    return [_tag("h2", "Failed checks", id="failed"), *cards] if cards else []


def _errata(errata: Sequence[findings.Erratum]) -> list[_Html]:
    preface = (
        "The gap is that of the printed size over the exact one. Those marked unsafe come first; the others are not "
        "thereby safe."
    )
    parts = [_tag("h2", "Errata of the sources", id="errata"), _tag("p", preface if errata else "None in these cases.")]
    for erratum in errata:
        rows = (_tag("tr", _quantity(check), *_values(check)) for check in erratum.checks)
        parts.append(
            _tag(
                "article",
                _tag("h3", _link(erratum.case, erratum.case), " ", _badge("UNSAFE") if erratum.unsafe else ""),
                _source(erratum.checks),
                _tag("p", erratum.cause),
                _table(("printed", "exact", "FE", "gap"), rows),
                kind="card unsafe" if erratum.unsafe else "card",
            )
        )
    return parts


def _index(family: str, cases: Iterable[Outcome]) -> list[_Html]:
    entries = (
        _tag("li", _tag("a", case.case.partition("/")[2], href=f"#{case.case}", title=case.title), *_flags(case))
        for case in cases
    )
    return [_tag("dt", _link(family, family)), _tag("dd", _tag("ul", *entries))]


def _flags(outcome: Outcome) -> list[_Html]:
    flags = ["FAIL"] * (not all(check.passed for check in outcome.checks))
    flags += ["UNSAFE" if erratum.unsafe else "erratum" for erratum in findings.errata([outcome])[:1]]
    return [_badge(flag) for flag in flags]


def _case(outcome: Outcome) -> _Html:
    caption, size = outcome.picture.caption, {"width": str(pictures.WIDTH), "height": str(pictures.HEIGHT)}
    images = (
        _tag("img", src=f"data:image/webp;base64,{base64.b64encode(image).decode()}", alt=caption, **size)
        for image in outcome.picture.images
    )
    return _tag(
        "article",
        _tag(
            "header",
            _tag("h3", outcome.case, " ", *_flags(outcome), _tag("a", "index", href="#index", kind="back")),
            _tag("p", _tag("strong", outcome.title), " ", outcome.method),
            _source(outcome.checks),
            _tag("figure", *images, _tag("figcaption", caption)),
        ),
        *_checks(outcome.checks),
        id=outcome.case,
        kind="case",
    )


def _checks(checks: Sequence[Check]) -> list[_Html]:
    """A table, and under it the notes to which its rows refer by number."""
    notes = list(dict.fromkeys(check.note for check in checks if check.note))
    rows = []
    for check in checks:
        *_, error, allowed, status, verdict = report.cells(check)
        rows.append(
            _tag(
                "tr",
                _quantity(check, _tag("sup", f" {notes.index(check.note) + 1}") if check.note else ""),
                *_values(check),
                _tag("td", _badge(verdict) if verdict else ""),
                _tag("td", error, kind="n"),
                _tag("td", allowed, kind="n"),
                _tag("td", _badge(status)),
                kind="" if check.passed else "bad",
            )
        )
    table = _table(("printed", "exact", "FE", "gap", "verdict", "error", "allowed", "check"), rows)
    return [table, *([_tag("ol", *(_tag("li", note) for note in notes), kind="aside")] if notes else [])]


def _quantity(check: Check, mark: str = "") -> _Html:
    unit = _tag("span", f" [{check.unit}]", kind="unit") if check.unit else ""
    return _tag("th", check.quantity, unit, mark, scope="row")


def _values(check: Check) -> list[_Html]:
    _, _, printed, reference, fe, *_ = report.cells(check)
    return [_tag("td", text, kind="n") for text in (printed, reference, fe or "rule", findings.gap(check))]


def _table(headers: Iterable[str], rows: Iterable[_Html]) -> _Html:
    cells = (_tag("th", name, kind="" if name in ("verdict", "check") else "n") for name in headers)
    head = _tag("thead", _tag("tr", _tag("th", "quantity"), *cells))
    return _tag("table", head, _tag("tbody", *rows), kind="values")


def _source(checks: Iterable[Check]) -> str:
    work, places = findings.sources(checks)
    return _tag("p", f"Source: {work}{'; '.join(places)}", kind="aside") if places else ""


def _badge(word: str) -> _Html:
    return _tag("span", word, kind=f"badge {word.lower()}")


def _link(anchor: str, text: str) -> _Html:
    return _tag("a", text, href=f"#{anchor}")
