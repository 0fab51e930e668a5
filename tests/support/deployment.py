"""A team's server as docs/team.md sets it up. Only its names, paths and ports are changed, to keep it on loopback."""

import os
import re
import shlex
import shutil
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path

from tests.support.books import write
from tests.support.command import COMMAND
from tests.support.programs import require
from tests.support.provider import SECRET

PAGE = Path(__file__).parents[2] / "docs/team.md"
OWNERS_PASSWORD, SERVERS_PASSWORD = "the-owners-s3cret", "the-servers-s3cret"
# What Debian's nginx.conf would give.
_AROUND = """
daemon off; master_process off; pid nginx.pid; error_log nginx-error.log; events {}
http {
    client_body_temp_path spool; proxy_temp_path spool; fastcgi_temp_path spool; uwsgi_temp_path spool;
    scgi_temp_path spool; access_log nginx-access.log; include trueup.conf;
}
"""


def _free_ports():
    with socket.create_server(("127.0.0.1", 0)) as one, socket.create_server(("127.0.0.1", 0)) as other:
        return one.getsockname()[1], other.getsockname()[1]


class Site:
    def __init__(self, folder, provider, server):
        self.folder, self.server, self.service = folder, server, None
        self.port, self.https_port = _free_ports()
        self.address, self.database = f"https://127.0.0.1:{self.https_port}", f"oregon{next(server.names)}"
        self.temporary = folder / "temporary"
        self.temporary.mkdir()
        self._ours = {
            "https://trueup.example.com": self.address,
            "trueup.example.com": "127.0.0.1",
            "https://login.example.com": provider.issuer,
            "listen 443": f"listen 127.0.0.1:{self.https_port}",
            "127.0.0.1:8400": f"127.0.0.1:{self.port}",
            "localhost/oregon": f"127.0.0.1:{server.port}/{self.database}",
            "DATABASE oregon": f"DATABASE {self.database}",
            "connect oregon": f"connect {self.database}",
            "/opt/trueup/bin/trueup": shlex.join(COMMAND),
            "/etc/trueup/certificate.pem": provider.certificate,
            "/etc/trueup/key.pem": provider.tls_key,
            "/etc/trueup": folder,
            "/srv/trueup": folder / "books",
            "/var/backups/trueup": folder / "backups",
            "/tmp/backup.db": folder / "backup.db",
            "the client secret": SECRET,
            "'the password of trueup'": f"'{SERVERS_PASSWORD}'",
        }

    def block(self, beginning):
        blocks = re.findall(r"```\w+\n(.*?)```", PAGE.read_text("utf-8"), re.DOTALL)
        (text,) = (each for each in blocks if each.startswith(beginning))
        return re.sub("|".join(map(re.escape, self._ours)), lambda found: str(self._ours[found[0]]), text)

    def _run(self, command, typed):
        # With no terminal, a password is read from the input.
        done = subprocess.run(command, input=typed, capture_output=True, text=True, start_new_session=True)
        assert done.returncode == 0, done.stderr
        return done.stdout

    def follow(self, beginning, typed=""):
        return self._run(["bash", "-e", "-c", self.block(beginning)], typed)

    def psql(self, lines):
        script = write(self.folder, "steps.sql", "\n".join(lines))
        command = [self.server.bin / "psql", "-v", "ON_ERROR_STOP=1", "-f", script, self.server.url("postgres")]
        self._run(command, f"{OWNERS_PASSWORD}\n" * 2 + f"{SERVERS_PASSWORD}\n" * 2)

    def restore(self):
        assert "The book verifies" in self.follow("read -rsp", f"{OWNERS_PASSWORD}\n")

    def start_service(self):
        unit = dict(re.findall(r"(\w+)=(.*)", self.block("[Unit]")))
        secrets = dict(each.split("=", 1) for each in shlex.split(Path(unit["EnvironmentFile"]).read_text()))
        environment = os.environ | secrets | {"TMPDIR": str(self.temporary)}
        with (self.folder / "trueup.log").open("a") as log:
            command = shlex.split(unit["ExecStart"])
            self.service = subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=log, text=True)
        assert self.service.stdout.readline() == f"{self.address}/\n", (self.folder / "trueup.log").read_text()

    def stop_service(self):
        return _stop(self.service)


def _stop(process):
    process.terminate()
    process.communicate(timeout=60)
    return process.returncode


def _answers(port):
    with socket.socket() as caller:
        return caller.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def deployed(folder, book, provider, server):
    nginx = require(shutil.which("nginx") or shutil.which("/usr/sbin/nginx"), "nginx")
    site = Site(folder, provider, server)
    (folder / "backups").mkdir()
    book.backup(folder / "backup.db")
    # Roles belong to the whole PostgreSQL server, where an earlier test may have made them.
    has_roles = server.sql(server.url("postgres"), "SELECT 1 FROM pg_roles WHERE rolname = 'trueup_owner'")
    site.psql(site.block("CREATE ROLE").splitlines()[-3 if has_roles else 0 :])
    site.restore()
    with (folder / "books/oregon/book.toml").open("a") as toml:
        toml.write(site.block("[review]"))
    write(folder, "team.toml", f'listen = "127.0.0.1:{site.port}"\n' + site.block("address ="))
    write(folder, "secrets", site.block("TRUEUP_CLIENT_SECRET"))
    write(folder, "trueup.conf", site.block("server {"))
    with ExitStack() as running:
        running.callback(lambda: site.service and site.stop_service())
        site.start_service()
        proxy = subprocess.Popen([nginx, "-p", folder, "-e", "stderr", "-c", write(folder, "nginx.conf", _AROUND)])
        running.callback(_stop, proxy)
        while not _answers(site.https_port):
            assert proxy.poll() is None
            time.sleep(0.05)
        yield site
