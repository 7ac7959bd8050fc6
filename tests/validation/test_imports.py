"""The package offers its tools by name, and loads the finite elements only for those."""

import pytest

import validation
from tests.femcore.test_package import python


@pytest.mark.parametrize("module", ["validation.formulas.beams", "validation.formulas.frames", "validation.cli"])
def test_formulas_and_the_command_load_no_finite_elements(module, tmp_path):
    loaded = set(python(f"import sys, {module}; print(*sys.modules)", tmp_path).stdout.split())
    assert loaded & {module, "femcore", "matplotlib", "models"} == {module}


def test_public_names():
    assert [getattr(validation, name).__name__ for name in validation.__all__] == validation.__all__
    assert set(validation.__all__) <= set(dir(validation))
    assert not hasattr(validation, "cross_checks")
