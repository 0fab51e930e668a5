"""Behind a pooler that hands one server connection to each transaction in turn."""

import os
import shutil
import socket
import subprocess

import pytest

from tests.support.cases import play
from tests.support.postgresql import PASSWORD
from tests.support.programs import require


@pytest.fixture
def pooled(server):
    program = require(shutil.which("pgbouncer", path=f"{os.environ['PATH']}{os.pathsep}/usr/sbin"), "PgBouncer")
    with socket.socket() as free:
        free.bind(("127.0.0.1", 0))
        port = free.getsockname()[1]
    (server.folder / "users.txt").write_text(f'"owner" "{PASSWORD}"\n')
    (server.folder / "pgbouncer.ini").write_text(f"""
[databases]
* = host=127.0.0.1 port={server.port}
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = scram-sha-256
auth_file = users.txt
pool_mode = transaction
default_pool_size = 1
log_connections = 0
log_disconnections = 0
""")
    command = [program, "pgbouncer.ini"]
    with subprocess.Popen(command, cwd=server.folder, user=server.user, stderr=subprocess.PIPE, text=True) as pooler:
        try:
            assert any("process up" in line for line in pooler.stderr)
            yield server.new_database().replace(f":{server.port}/", f":{port}/")
        finally:
            pooler.kill()


def test_one_command_after_another(pooled, tmp_path, monkeypatch):
    monkeypatch.setenv("TRUEUP_DATABASE_URL", pooled)
    book = play("riders", tmp_path)
    assert book.backup(tmp_path / "backup.db").seal == book.verify().seal != ""
