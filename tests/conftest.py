import functools
import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

from tests.support.books import fill_in, write
from tests.support.cases import play
from tests.support.postgresql import Server
from tests.support.programs import require
from trueup import Book

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
pytest_plugins = ["tests.support.speed"]


@pytest.fixture(autouse=True, scope="session")
def _no_outside_book():
    """No test may reach a book that the developer's own environment names."""
    for name in ("TRUEUP_DATABASE_URL", "TRUEUP_BOOK", "TRUEUP_USER"):
        os.environ.pop(name, None)


@pytest.fixture(scope="session")
def server():
    running = Server()
    yield running
    running.stop()
    shutil.rmtree(running.folder)


@pytest.fixture(params=["sqlite", "postgresql"])
def database(request, monkeypatch):
    """Runs a test on each database. It gives the URL, or None for SQLite."""
    if request.param == "sqlite":
        return None
    url = request.getfixturevalue("server").new_database()
    monkeypatch.setenv("TRUEUP_DATABASE_URL", url)
    return url


@pytest.fixture(scope="session")
def played(tmp_path_factory):
    """The folder of a worked case after so many steps. Each is played once, so copy it before changing it."""

    @functools.cache
    def play_once(name, steps):
        return play(name, tmp_path_factory.mktemp("case"), steps).path

    return lambda name, steps=None: play_once(name, steps)


@pytest.fixture
def case(played, tmp_path):
    """A copy of a worked case, after its first so many steps or all of them."""

    def copy(name, steps=None, into="book"):
        return Book(shutil.copytree(played(name, steps), tmp_path / into))

    return copy


@pytest.fixture
def cascade(tmp_path):
    book = Book.init(tmp_path, "cascade-wa", first_month="2025-06")
    write(book, "book.toml", fill_in((tmp_path / "book.toml").read_text(), ["0"] * 10 + ["0.5"] * 5))
    return book


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import sync_playwright

    # The shell is Chromium without its windows and toolbars, which take half of the time.
    names = ("chromium-headless-shell", "chromium", "chromium-browser")
    chromium = require(next(filter(None, map(shutil.which, names)), None), "Chromium")
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
