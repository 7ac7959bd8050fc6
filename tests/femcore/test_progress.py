"""Long work on a real terminal: it shows, and Ctrl-C ends it. Elsewhere nothing is written."""

import os
import select
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest

import femcore as fc
from tests.structures import beam, space_frame

pty, termios = pytest.importorskip("pty"), pytest.importorskip("termios")

PATIENCE = 120  # seconds after which a test has hung
START = """
import time, numpy as np, femcore as fc, femcore.progress, femcore.cli, validation
from tests.structures import beam
femcore.progress.DELAY = 0
model, sag, path = beam("pinned", "uy", pieces=2)[0], fc.Displacement(1, "uy"), fc.Path([0, 1])
model.load_case("load").nodal(1, fy=-1e3)
"""
WORK = {
    "samples": "validation.cross_check(lambda a: a, lambda a: time.sleep(1), {'a': (0, 1)}, samples=10**4)",
    "time steps": "fc.solve_time_history(model, record=sag, loads={'load': np.sin}, duration=1, step=1e-6, "
    "method='newmark', modes=1)",
    "envelope": "fc.moving_load_envelope(model, path, fc.Vehicle([1] * 40, [0.1] * 39), 10**6).max('Mz')",
}


@contextmanager
def on_a_terminal(code, awaited):
    """A process that has written these words."""
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    ready = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    with subprocess.Popen([sys.executable, "-c", ready + code], stderr=theirs) as process:
        os.close(theirs)
        try:
            shown = b""
            while awaited.encode() not in shown:
                assert select.select([ours], [], [], PATIENCE)[0], shown
                shown += os.read(ours, 4096)
            yield process
        finally:
            process.kill()
            os.close(ours)


@pytest.mark.parametrize("what", WORK)
def test_long_work_shows_and_stops(what):
    code = f"{START}try:\n    {WORK[what]}\nexcept KeyboardInterrupt:\n    raise SystemExit(42)"
    with on_a_terminal(code, f"{what}: ") as process:
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == 42


def test_the_command_stops_within_a_factorization(tmp_path):
    """Only the system can end a call into a library, and it ends the process by the signal."""
    fc.save(space_frame(15), tmp_path / "frame.json")
    words = ["solve", str(tmp_path / "frame.json"), "--solver", "superlu", "-o", str(tmp_path / "frame.vtu")]
    code = f"import femcore.cli; femcore.solvers.choice._ANNOUNCED = 0; femcore.cli.main({words})"
    with on_a_terminal(code, "factoring 23,040 unknowns") as process:
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE) == -signal.SIGINT
    assert [file.name for file in tmp_path.iterdir()] == ["frame.json"]


def test_nothing_is_written_to_a_pipe(monkeypatch, capsys):
    monkeypatch.setattr("femcore.progress.DELAY", 0)
    monkeypatch.setattr("femcore.solvers.choice._ANNOUNCED", 0)
    fc.sweep_parameters(lambda pieces: fc.solve_modal(beam("fixed", None, pieces=pieces)[0]), {"pieces": [100]})
    assert capsys.readouterr() == ("", "")
