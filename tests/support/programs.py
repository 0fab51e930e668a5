"""Real programs that some tests need."""

import os

import pytest


def require(found, what):
    """A real program that a test needs. Without it the test skips, and in CI it fails."""
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is not installed")
    return found
