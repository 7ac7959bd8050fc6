"""What a sweep of parameters takes and gives."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import femcore as fc


def test_every_combination_as_an_array():
    sweep = fc.sweep_parameters(lambda a, b: [a * b, a], {"a": np.array([1, 2, 3]), "b": iter([10, 20])})
    assert sweep.samples[:2] == ({"a": 1, "b": 10}, {"a": 1, "b": 20})
    assert sweep.array()[..., 0].tolist() == [[10, 20], [20, 40], [30, 60]]


def test_a_failure_is_nan_in_the_array_and_named_in_the_table():
    with pytest.warns(fc.ModelWarning, match="1 of 2 samples failed, the first at a = 0, where it raised ZeroDivision"):
        sweep = fc.sweep_parameters(lambda a: 1 / a, [{"a": 0}, {"a": 4}])
    assert np.array_equal(sweep.array(), [np.nan, 0.25], equal_nan=True)
    assert [row["failure"] for row in sweep.table().rows()] == ["it raised ZeroDivisionError: division by zero", ""]
    assert str(sweep).startswith("ParameterSweep of 2 samples, of which 1 failed")


def test_mappings_become_columns_and_text_stays_text(tmp_path):
    sweep = fc.sweep_parameters(lambda name, n: {"n": n * n, "tiny": 1e-30**n}, {"name": ["=1+1", "<b>"], "n": [0, 1]})
    assert sweep.table().rows()[1] == {"name": "=1+1", "n (parameter)": 1, "n": 1, "tiny": 1e-30, "failure": ""}
    assert "<b>" not in sweep.table()._repr_html_().partition("<table")[2]
    sweep.table().to_csv(tmp_path / "sweep.csv")
    assert "'=1+1" in (tmp_path / "sweep.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize("function", [lambda a: {"a": a}, lambda a: [0] * a, lambda a: None, lambda a: "1"])
def test_values_that_make_no_array(function):
    with pytest.raises(fc.ModelError, match=r"read \.values"):
        fc.sweep_parameters(function, {"a": [1, 2]}).array()


@pytest.mark.parametrize(
    ("function", "over", "options", "message"),
    [
        (3, {"a": [1]}, {}, "the function is 3"),
        (dict, {"a": 1}, {}, "the values of 'a' are 1"),
        (dict, {"a": "fixed"}, {}, "the values of 'a' are 'fixed'"),
        *((dict, over, {}, "over is") for over in ({"a": []}, {}, [], [1, 2], {1: [1]}, None)),
        (dict, {"a": [1]}, {"executor": 4}, "executor is 4"),
        (dict, {"a": [1]}, {"executor": ThreadPoolExecutor}, r"such as ProcessPoolExecutor\(\)"),
        (dict, {"a": [1]}, {"progress": "no"}, "give True or False"),
    ],
)
def test_bad_input(function, over, options, message):
    with pytest.raises(fc.ModelError, match=message):
        fc.sweep_parameters(function, over, **options)


def test_a_value_named_failure_keeps_its_column():
    rows = fc.sweep_parameters(lambda a: {"failure": 2 * a}, {"a": [1]}).table().rows()
    assert rows == [{"a": 1, "failure (value)": 2, "failure": ""}]
