"""Real programs that some tests need."""

import os
import shutil
import subprocess

import pytest


def require(found, what):
    """A real program that a test needs. Without it the test skips, and in CI it fails."""
    if found:
        return found
    if os.environ.get("CI"):
        pytest.fail(f"{what} is not installed")
    pytest.skip(f"{what} is not installed")


def recalculate(paths, folder):
    """LibreOffice works out each workbook's formulas, and saves it in the folder."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [require(shutil.which("soffice"), "LibreOffice"), profile, "--headless", "--convert-to", "xlsx"]
    subprocess.run([*command, "--outdir", folder, *paths], check=True, capture_output=True, timeout=300)
