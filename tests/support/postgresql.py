"""A real PostgreSQL server for the tests."""

import hashlib
import hmac
import itertools
import os
import shutil
import socket
import subprocess
import tempfile
from base64 import b64encode
from pathlib import Path

from tests.support.programs import require

PASSWORD = "s3cret-pass"


def _quick_verifier():
    """The password as SCRAM stores it, hashed once. The usual 4,096 rounds are a third of the cost of connecting."""
    salt = b"salt"
    salted = hashlib.pbkdf2_hmac("sha256", PASSWORD.encode(), salt, 1)
    client, server = (hmac.digest(salted, name, "sha256") for name in (b"Client Key", b"Server Key"))
    parts = (b64encode(part).decode() for part in (salt, hashlib.sha256(client).digest(), server))
    return "SCRAM-SHA-256$1:{}${}:{}".format(*parts)


class Server:
    """A throwaway PostgreSQL server on loopback."""

    def __init__(self):
        on_path = shutil.which("initdb")
        found = [Path(on_path).resolve()] if on_path else sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
        self.bin = require(found, "PostgreSQL")[-1].parent
        self.folder = Path(tempfile.mkdtemp(prefix="trueup-postgresql-"))
        self.names = itertools.count()
        # PostgreSQL refuses to run as root.
        self.user = "postgres" if os.name == "posix" and os.geteuid() == 0 else None
        (self.folder / "password").write_text(_quick_verifier())
        if self.user:
            shutil.chown(self.folder, self.user)
        with socket.socket() as free:
            free.bind(("127.0.0.1", 0))
            self.port = free.getsockname()[1]
        login = ["--username=owner", "--auth=scram-sha-256", "--pwfile=password"]
        self.call("initdb", *login, "--encoding=UTF8", "--locale=C", "--no-sync")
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
        options = f"-p {self.port} -h 127.0.0.1 -c unix_socket_directories='' -c fsync=off -c autovacuum=off"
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
