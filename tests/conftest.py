import matplotlib
import pytest

from femcore.solvers.choice import checked_solver
from validation import suite

matplotlib.use("agg")


@pytest.fixture
def prefer(monkeypatch):
    """A function that puts a solver in the place of the automatic choice."""
    return lambda solver: monkeypatch.setattr(
        "femcore.model.model.checked_solver", lambda given: checked_solver(solver if given == "auto" else given)
    )


@pytest.fixture
def without_fast(monkeypatch):
    """The default install."""
    monkeypatch.setattr("femcore.solvers.choice.has_fast", lambda: False)


@pytest.fixture(scope="session")
def outcomes():
    """The whole validation, run once."""
    return suite.run()
