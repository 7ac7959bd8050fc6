"""Every test of the analyses runs with each solver. Their models are small, so the automatic choice is mostly dense."""

import pytest


@pytest.fixture(autouse=True, params=["auto", "banded", "superlu", "cholmod"])
def solver(request, prefer):
    prefer(request.param)
