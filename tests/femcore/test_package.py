"""The package as another process meets it."""

import os
import subprocess
import sys

import pytest


def python(code, folder, **environment):
    command = [sys.executable, "-c", code]
    return subprocess.run(
        command, cwd=folder, env=os.environ | environment, capture_output=True, text=True, check=False
    )


def command(*arguments):
    return f"import femcore.cli; raise SystemExit(femcore.cli.main({list(arguments)}))"


def test_import_loads_only_the_core(tmp_path):
    loaded = set(python("import sys, femcore; print(*sys.modules)", tmp_path).stdout.split())
    assert loaded & {"femcore", "matplotlib", "meshio", "models", "validation", "cvxopt", "tqdm"} == {"femcore"}


@pytest.mark.parametrize("own", ["models.py", "validation.py"])
def test_a_users_own_module_does_not_break_the_command(tmp_path, own):
    (tmp_path / own).write_text("mine = True")
    assert python(command("--version"), tmp_path).stdout.startswith("femcore 0.")
    attempt = python(command("validate", "beam", "--json"), tmp_path)
    assert attempt.returncode == 2
    assert "is a file of yours hiding" in attempt.stderr
    assert "Traceback" not in attempt.stderr


def test_the_report_prints_on_an_ascii_terminal(tmp_path):
    attempt = python(command("validate", "beam"), tmp_path, PYTHONIOENCODING="ascii")
    assert (attempt.returncode, attempt.stderr) == (0, "")


def test_names_that_load_on_first_use_are_all_there(tmp_path):
    code = "import femcore as fc; assert set(fc.__all__) <= set(dir(fc)); from femcore import *; print(save, vehicles)"
    assert python(code, tmp_path).stdout.startswith("<function save")
