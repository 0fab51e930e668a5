"""`trueup serve` as a real process, on loopback."""

import subprocess
from threading import Thread

from tests.support.books import new_book
from tests.support.command import COMMAND, run
from tests.support.workbench import Caller
from trueup.web import desktop


def test_it_prints_its_address_and_stops_when_a_page_says_so(tmp_path):
    new_book(tmp_path)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*COMMAND, "serve", "--no-browser"], cwd=tmp_path, **pipes) as server:
        try:
            caller = Caller(server.stdout.readline())
            host, _, port = caller.home.rpartition(":")
            assert host == "http://127.0.0.1" and "Close January 2025" in caller.first_page.text
            assert "cannot be used" in run(tmp_path, f"serve --no-browser --port {port}", 1).stderr
            assert "Trueup has stopped" in caller.post("/quit").text
            assert server.wait(60) == 0
            assert caller.token not in server.stderr.read()
        finally:
            server.kill()


def test_the_shortcut_opens_the_users_own_folder_and_offers_the_examples(tmp_path, monkeypatch):
    monkeypatch.setattr("pathlib.Path.home", lambda: tmp_path)
    shown = []

    def open_and_quit(address):
        caller = Caller(address)
        shown.append(caller.first_page.text)
        caller.post("/quit")

    monkeypatch.setattr("webbrowser.open", lambda address: Thread(target=open_and_quit, args=(address,)).start())
    desktop.main()
    assert "Try the examples" in shown[0] and (tmp_path / "Trueup").is_dir()
