"""A table as text, HTML, CSV, JSON and a data frame."""

import csv
import json
import pickle
import subprocess
import sys
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
from IPython.lib.pretty import pretty

import femcore as fc

FORMULAS = ["=1+1", "+A1", "-2", "@SUM(A1)", "\tx", "\rx", "  =A1", "＝A1", "'quoted"]
HARMLESS = ['a, "b"', "two\nlines", "支点", "Brücke 🌉", "جسر", "a=b"]


def test_text_is_aligned_under_headers_with_units():
    table = fc.Table({"name": ["支点", "e\u0301", "a\nb\x1b"], "Mz": [1.5, -20.0, np.nan]}, "Moments", {"Mz": "kN m"})
    assert repr(table).splitlines() == [
        "Moments",
        "name      Mz [kN m]",
        "--------  ---------",
        "支点            1.5",
        "e\u0301               -20",
        "a\\nb\\x1b",
    ]
    assert pretty(table) == str(table) == repr(table) == repr(pickle.loads(pickle.dumps(table)))


def test_a_long_table_loses_its_middle_and_only_a_wholly_blank_column_is_left_out():
    table = fc.Table({"id": range(1000), "name": [""] * 500 + ["x"] + [""] * 499, "note": [""] * 1000})
    lines = repr(table).splitlines()
    assert lines[0].split() == ["id", "name"]
    assert [line.split()[0] for line in lines[2:-1]] == [*map(str, range(20)), "...", *map(str, range(980, 1000))]
    assert lines[-1] == "(1,000 rows)"


def test_a_wide_table_continues_beside_the_columns_that_tell_its_rows_apart():
    table = fc.Table({"case": ["a", "a"], "member": [0, 1], **{f"quantity_{k}": [k, k] for k in range(20)}})
    blocks = [block.splitlines()[0].split() for block in repr(table).split("\n\n")]
    assert max(map(len, repr(table).splitlines())) <= 100
    assert {tuple(block[:2]) for block in blocks} == {("case", "member")}
    assert [name for block in blocks for name in block[2:]] == list(table)[2:]


def test_rounding_is_hidden_from_view_alone():
    table = fc.Table({"a": [1e4, -1e-13], "b": [1e-13, 2e-13], "c": [1e4, 1e-13]}, scales={"c": 0})
    assert repr(table).splitlines()[-1].split() == ["0", "2e-13", "1e-13"]
    assert table.rows()[1]["a"] == table["a"][1] == -1e-13


def test_names_stay_text_in_html():
    name = "<script>alert(1)</script> & $x$ \\(y\\)"
    page = fc.Table({name: [name]}, name, {name: "<b>"})._repr_html_()
    root = ElementTree.fromstring(page)
    assert ["".join(root.find(f".//{tag}").itertext()) for tag in ("p", "th", "td")] == [name, f"{name} [<b>]", name]
    assert all(len(text) == 1 for text in root.itertext() if "$" in text or "\\" in text)


def test_csv_keeps_every_digit_and_name_and_makes_no_formula(tmp_path):
    names = FORMULAS + HARMLESS
    values = -np.pi * 10.0 ** np.arange(-len(names), len(names), 2)
    fc.Table({"=name": names, "fy": values}, units={"fy": "N"}).to_csv(tmp_path / "t.csv")
    expected = [f"'{name}" for name in FORMULAS] + HARMLESS
    assert (tmp_path / "t.csv").read_bytes().startswith(b"\xef\xbb\xbf'=name,fy\r\n")
    with (tmp_path / "t.csv").open(encoding="utf-8-sig", newline="") as file:
        assert [(name, float(fy)) for name, fy in list(csv.reader(file))[1:]] == list(
            zip(expected, values, strict=True)
        )
    frame = pd.read_csv(tmp_path / "t.csv")
    assert frame.to_dict("list") == {"'=name": expected, "fy": pytest.approx(values, rel=1e-12, abs=0)}


def test_a_failed_write_keeps_the_old_file(tmp_path):
    class Unprintable:
        def __str__(self):
            raise RuntimeError

    (tmp_path / "t.csv").write_text("old")
    with pytest.raises(RuntimeError):
        fc.Table({"a": [Unprintable()]}).to_csv(tmp_path / "t.csv")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_rows_are_strict_json_and_pandas_takes_the_table():
    table = fc.Table({"id": np.arange(2), "name": ["A", "1"], "T": [np.inf, 0.5], "mixed": [None, np.int64(3)]})
    table["added"] = [np.nan, 1.0]
    assert json.dumps(table.rows(), allow_nan=False) == json.dumps(
        [
            {"id": 0, "name": "A", "T": None, "mixed": None, "added": None},
            {"id": 1, "name": "1", "T": 0.5, "mixed": 3, "added": 1.0},
        ]
    )
    frame = pd.DataFrame(table)
    assert list(frame) == ["id", "name", "T", "mixed", "added"]
    assert (frame["id"].dtype.kind, frame["T"].dtype.kind, frame["name"].tolist()) == ("i", "f", ["A", "1"])


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: fc.Table([1]), "give lists by name"),
        (lambda: fc.Table({1: [1]}), "cannot name a column"),
        (lambda: fc.Table({"a": [[1], [1, 2]]}), "column 'a' is"),
        (lambda: fc.Table({"a": [1], "b": [1, 2]}), "column 'b' has 2 values and column 'a' has 1"),
        (lambda: fc.Table({"a": [1]}, units="kN"), "units is 'kN'"),
        (lambda: fc.Table({"a": [1]}, units={"A": "kN"}), "did you mean 'a'"),
        (lambda: fc.Table({"a": [1]}).to_csv(None), "no file name"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(fc.ModelError, match=message):
        make()


def test_tables_import_no_pandas():
    code = "import sys, femcore as fc; m = fc.Model('plane'); str(m), repr(m.table()); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.split()
    assert {"femcore", "pandas", "IPython"} & set(loaded) == {"femcore"}
