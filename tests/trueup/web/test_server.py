"""`trueup serve` as a real process, on loopback."""

import subprocess
import urllib.request
from http.cookiejar import CookieJar
from threading import Thread

from tests.support.books import new_book
from tests.support.command import COMMAND, run
from trueup.web import desktop


def test_it_prints_its_address_and_stops_when_a_page_says_so(tmp_path):
    new_book(tmp_path)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*COMMAND, "serve", "--no-browser"], cwd=tmp_path, **pipes) as server:
        try:
            address = server.stdout.readline().strip()
            home, _, token = address.partition("/?token=")
            assert home.startswith("http://127.0.0.1:")
            cookies = urllib.request.HTTPCookieProcessor(CookieJar())
            browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), cookies)
            assert b"Close January 2025" in browser.open(address).read()
            assert "cannot be used" in run(tmp_path, f"serve --no-browser --port {home.rpartition(':')[2]}", 1).stderr
            quitting = urllib.request.Request(f"{home}/quit", b"", {"Origin": home})
            assert b"Trueup has stopped" in browser.open(quitting).read()
            assert server.wait(60) == 0
            assert token not in server.stderr.read()
        finally:
            server.kill()


def test_the_shortcut_opens_the_users_own_folder_and_offers_the_examples(tmp_path, monkeypatch):
    monkeypatch.setattr("pathlib.Path.home", lambda: tmp_path)
    shown = []

    def open_and_quit(address):
        cookies = urllib.request.HTTPCookieProcessor(CookieJar())
        browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), cookies)
        home = address.partition("/?")[0]
        try:
            shown.append(browser.open(address).read())
        finally:
            browser.open(urllib.request.Request(f"{home}/quit", b"", {"Origin": home}))

    monkeypatch.setattr("webbrowser.open", lambda address: Thread(target=open_and_quit, args=(address,)).start())
    desktop.main()
    assert b"Try the examples" in shown[0] and (tmp_path / "Trueup").is_dir()
