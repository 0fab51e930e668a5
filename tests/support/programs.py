"""Real programs that some tests need."""

import os

import pytest


def require(found, what):
    """A real program that a test needs. Without it the test skips, and in CI it fails."""
    if found:
        return found
    if os.environ.get("CI"):
        pytest.fail(f"{what} is not installed")
    pytest.skip(f"{what} is not installed")
