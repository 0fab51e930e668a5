"""What makes the suite quicker, and changes nothing that a test can see."""

import gc
import os
import shutil
import tempfile

import pytest
from flask import Flask
from jinja2 import FileSystemBytecodeCache

_MEMORY, _ROOM = "/dev/shm", 4 * 2**30


def pytest_configure():
    """Scratch files are kept in memory, where the product's every sync is still made, and waits for no disk."""
    if "TMPDIR" not in os.environ and os.access(_MEMORY, os.W_OK) and shutil.disk_usage(_MEMORY).free > _ROOM:
        os.environ["TMPDIR"] = tempfile.tempdir = _MEMORY
    gc.set_threshold(500_000)  # as in a command


def pytest_collection_finish():
    gc.collect()
    gc.freeze()  # the modules and the tests stay to the end


@pytest.fixture(autouse=True, scope="session")
def _templates_compiled_once(tmp_path_factory):
    """Each test of the workbench makes its own application."""
    Flask.jinja_options = {"bytecode_cache": FileSystemBytecodeCache(tmp_path_factory.mktemp("templates"))}
