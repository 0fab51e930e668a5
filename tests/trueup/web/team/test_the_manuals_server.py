"""docs/team.md, followed step by step: PostgreSQL, the service's command, and nginx with TLS."""

import html
import re
import shutil
import subprocess

import pytest
import requests

from tests.support.books import new_book
from tests.support.deployment import OWNERS_PASSWORD, SERVERS_PASSWORD, deployed
from tests.support.workbench import hidden_fields, words

ENTRY = "entry,date,account,amount\n1,2025-02-01,928,5\n1,2025-02-01,232,-5\n"


def test_from_nothing_to_a_server_and_back_from_its_backup(tmp_path, provider, server):
    made = new_book(tmp_path / "made")
    made.close("2025-01")
    with deployed(tmp_path, made, provider, server) as site, requests.Session() as browser:
        home, browser.headers["Origin"] = f"{site.address}/books/oregon", site.address

        def sign_in():
            link = re.search(r'href="(/sign-in[^"]*)"', browser.get(f"{home}/log").text)[1]
            theirs = browser.get(site.address + html.unescape(link), allow_redirects=False).headers["Location"]
            return browser.get(provider.answer(theirs, "preparer"))

        def settled(page):
            return settled(browser.get(page.url)) if "data-working" in page.text else page

        page = sign_in()
        assert page.url == f"{home}/log" and "max-age" in page.headers["Strict-Transport-Security"]
        assert browser.get(home, allow_redirects=False).headers["Location"] == f"{home}/"
        assert browser.get(f"{home}/log?{'a' * 20_000}").status_code == 200
        assert requests.get(f"http://127.0.0.1:{site.port}/", cookies=dict(browser.cookies)).status_code == 403

        # More than nginx takes unless it is told.
        page = browser.post(f"{home}/entries/file", files={"files": ("a.csv", ENTRY + " " * 2**21)})
        assert "/posting/" in page.url
        page = browser.post(f"{home}/entries/file", files={"files": ("a.csv", ENTRY)})
        page = settled(browser.post(page.url, hidden_fields(page, page.url.removeprefix(site.address))))
        assert "Done." in words(page)
        servers_own = f"postgresql://trueup:{SERVERS_PASSWORD}@127.0.0.1:{server.port}/{site.database}"
        with pytest.raises(Exception, match="must be owner"):
            server.sql(servers_own, "DROP TABLE records CASCADE")

        site.follow("set -a")
        (backup,) = (tmp_path / "backups").iterdir()
        keys = [cookie.value for cookie in browser.cookies]
        assert list(site.temporary.iterdir()) != []
        assert site.stop_service() == 0 and list(site.temporary.iterdir()) == []
        assert browser.get(f"{site.address}/signed-in?code={provider.last_code}").status_code == 502

        (tmp_path / "books/oregon").rename(tmp_path / "aside")
        server.sql(server.url("postgres"), f"DROP DATABASE {site.database}")
        site.psql(site.block("CREATE ROLE").splitlines()[-3:])
        shutil.copy(backup, tmp_path / "backup.db")
        site.restore()
        site.start_service()
        assert browser.get(f"{home}/log").status_code == 403
        assert "Posted a.csv" in sign_in().text

    dump = subprocess.run([server.bin / "pg_dump", server.url(site.database)], check=True, capture_output=True).stdout
    logs = b"".join(path.read_bytes() for path in tmp_path.glob("*.log"))
    assert b"The preparer (subject preparer) signed in as preparer" in logs and b"GET /sign-in" in logs
    assert b"Warning" not in logs
    kept = logs + dump + backup.read_bytes() + (tmp_path / "books/oregon/book.toml").read_bytes()
    assert b"preparer@example.com" in dump
    assert [
        each for each in (*provider.secrets, *keys, OWNERS_PASSWORD, SERVERS_PASSWORD) if each.encode() in kept
    ] == []
