import pytest

from validation import suite


@pytest.fixture(scope="session")
def outcomes():
    """The whole validation, run once."""
    return suite.run()
