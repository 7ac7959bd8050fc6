import matplotlib
import pytest

from validation import suite

matplotlib.use("agg")


@pytest.fixture(scope="session")
def outcomes():
    """The whole validation, run once."""
    return suite.run()
