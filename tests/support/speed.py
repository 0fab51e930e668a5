"""What makes the suite quicker, and changes nothing that a test can see."""

import gc
import os
import shutil
import tempfile
from pathlib import Path

import pytest
from flask import Flask
from jinja2 import FileSystemBytecodeCache

from tests.support import built_once

_MEMORY, _ROOM = "/dev/shm", 4 * 2**30
_LONGEST = ("tests/whole_product/", "tests/trueup/web/", "tests/ledger/storage/", "tests/trueup/", "tests/reports/")


def pytest_configure(config):
    """Scratch files are kept in memory, where the product's every sync is still made, and waits for no disk."""
    if "TMPDIR" not in os.environ and os.access(_MEMORY, os.W_OK) and shutil.disk_usage(_MEMORY).free > _ROOM:
        os.environ.setdefault("PYTEST_DEBUG_TEMPROOT", _MEMORY)  # so that a failed test's files outlast the run
        os.environ["TMPDIR"] = tempfile.tempdir = scratch = tempfile.mkdtemp(prefix="trueup-tests-", dir=_MEMORY)
        Path(scratch).chmod(0o1777)  # as /tmp is, since PostgreSQL and some commands run as other users
        config.add_cleanup(lambda: shutil.rmtree(scratch, ignore_errors=True))
    gc.set_threshold(500_000)  # as in a command


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    """A worker takes a file at a time. The long ones go first, so that none is left running alone at the end."""
    items.sort(key=lambda item: [not item.nodeid.startswith(folder) for folder in _LONGEST])


def pytest_collection_finish():
    gc.collect()
    gc.freeze()  # the modules and the tests stay to the end


@pytest.fixture(autouse=True, scope="session")
def _templates_compiled_once(tmp_path_factory):
    """Each test of the workbench makes its own application."""
    Flask.jinja_options = {"bytecode_cache": FileSystemBytecodeCache(tmp_path_factory.mktemp("templates"))}


@pytest.fixture(autouse=True)
def _no_copies_under_a_patch(request):
    built_once.is_patched = "monkeypatch" in request.fixturenames
    yield
    built_once.is_patched = False
