import itertools
import os
import shutil
import socket
import subprocess
import tempfile
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.helpers import play, require
from trueup import Book

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
PASSWORD = "s3cret-pass"


@pytest.fixture(autouse=True, scope="session")
def _no_outside_book():
    """No test may reach a book that the developer's own environment names."""
    for name in ("TRUEUP_DATABASE_URL", "TRUEUP_BOOK", "TRUEUP_USER"):
        os.environ.pop(name, None)


class Server:
    """A throwaway PostgreSQL server on loopback."""

    def __init__(self):
        on_path = shutil.which("initdb")
        found = [Path(on_path).resolve()] if on_path else sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
        self.bin = require(found, "PostgreSQL")[-1].parent
        self.folder, self.names = Path(tempfile.mkdtemp(prefix="trueup-postgresql-")), itertools.count()
        # PostgreSQL refuses to run as root.
        self.user = "postgres" if os.name == "posix" and os.geteuid() == 0 else None
        (self.folder / "password").write_text(PASSWORD)
        if self.user:
            shutil.chown(self.folder, self.user)
        with socket.socket() as free:
            free.bind(("127.0.0.1", 0))
            self.port = free.getsockname()[1]
        self.call(
            "initdb", "-U", "owner", "-A", "scram-sha-256", "--pwfile=password", "-E", "UTF8", "--locale=C", "--no-sync"
        )
        self.start()

    def call(self, program, *arguments):
        subprocess.run(
            [self.bin / program, "-D", "data", *arguments],
            cwd=self.folder,
            user=self.user,
            check=True,
            stdout=subprocess.DEVNULL,
        )

    def start(self):
        options = f"-p {self.port} -h 127.0.0.1 -c unix_socket_directories='' -c fsync=off"
        self.call("pg_ctl", "-w", "-l", "log", "-o", options, "start")

    def stop(self):
        self.call("pg_ctl", "-w", "-m", "immediate", "stop")

    def url(self, database, user="owner"):
        return f"postgresql://{user}:{PASSWORD}@127.0.0.1:{self.port}/{database}"

    def sql(self, url, *statements):
        import psycopg

        with psycopg.connect(url, autocommit=True) as connection:
            cursors = [connection.execute(statement) for statement in statements]
            return cursors[-1].fetchall() if cursors[-1].description else None

    def new_database(self):
        name = f"book{next(self.names)}"
        self.sql(self.url("postgres"), f"CREATE DATABASE {name}")
        return self.url(name)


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
def _played(tmp_path_factory):
    books = {}

    def played(name, steps):
        if (name, steps) not in books:
            books[name, steps] = play(name, tmp_path_factory.mktemp("case"), steps).path
        return books[name, steps]

    return played


@pytest.fixture
def case(_played, tmp_path):
    """A copy of a worked case, after its first so many steps or all of them."""

    def copy(name, steps=None, into="book"):
        return Book(shutil.copytree(_played(name, steps), tmp_path / into))

    return copy
