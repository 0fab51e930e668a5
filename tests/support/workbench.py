"""The workbench for a test: on loopback in a real browser, or called directly."""

import html
import re
import threading
import urllib.request
from contextlib import contextmanager
from http.cookiejar import CookieJar
from io import BytesIO
from types import SimpleNamespace
from urllib.error import HTTPError
from urllib.parse import urlencode

from werkzeug.datastructures import FileStorage
from werkzeug.test import encode_multipart

from trueup.web.app import create_app
from trueup.web.bench import Bench
from trueup.web.guard import Door
from trueup.web.server import LocalServer
from trueup.web.shelf import Shelf

PORT = 8123
NAMES_A_COMMAND = re.compile(r"\btrueup [-a-z]|(?<![\w-])--[a-z]|book\.toml|Traceback")


class Visitor:
    """Someone who has been let in. It opens no socket."""

    def __init__(self, folder):
        self.door, self.bench = Door(PORT), Bench(Shelf(getattr(folder, "path", folder)))
        self.app = create_app(self.bench, self.door)
        self.client = self.app.test_client()
        self.get(f"/?token={self.door.token}")

    def _settled(self, response):
        while b"data-working" in response.data:
            self.bench.works.wait_for_all()
            response = self.client.get(response.request.url, follow_redirects=True)
        return response

    def get(self, address):
        return self._settled(self.client.get(f"http://127.0.0.1:{PORT}{address}", follow_redirects=True))

    def post(self, address, fields=None, files=()):
        """`files` are pairs of a name and its bytes."""
        data = dict(fields or {}) | ({"files": [(BytesIO(content), name) for name, content in files]} if files else {})
        headers = {"Sec-Fetch-Site": "same-origin"}
        url = f"http://127.0.0.1:{PORT}{address}"
        return self._settled(self.client.post(url, data=data, headers=headers, follow_redirects=True))


class Caller:
    """Someone who has opened the address that a real server printed."""

    def __init__(self, address):
        cookies = urllib.request.HTTPCookieProcessor(CookieJar())
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), cookies)
        self.home, _, self.token = address.strip().partition("/?token=")
        self.first_page = self.get(f"/?token={self.token}")

    def _open(self, address, body=None, headers=None, wait=False):
        request = urllib.request.Request(self.home + address, body, {"Origin": self.home} | (headers or {}))
        try:
            response = self.opener.open(request)
        except HTTPError as error:
            response = error
        text = response.read().decode()
        if wait and "data-working" in text:
            return self._open(response.url.removeprefix(self.home), wait=True)
        return SimpleNamespace(text=text)

    def get(self, address):
        return self._open(address)

    def post(self, address, fields=None, wait=False):
        return self._open(address, urlencode(fields or {}).encode(), wait=wait)

    def upload(self, address, name, content):
        boundary, body = encode_multipart({"files": FileStorage(BytesIO(content), name)})
        return self._open(address, body, {"Content-Type": f"multipart/form-data; boundary={boundary}"}, wait=True)


def hidden_fields(response, action):
    """Those of the form whose address ends so."""
    form = re.search(rf'<form[^>]*action="[^"]*{re.escape(action)}".*?</form>', response.text, re.DOTALL)[0]
    found = re.findall(r'<input type="hidden" name="(\w+)" value="([^"]*)"', form)
    return {name: html.unescape(value) for name, value in found}


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


@contextmanager
def in_browser(browser, folder):
    """A page of a real server, which must raise no error, open no dialog and ask for nothing from elsewhere."""
    server = LocalServer(getattr(folder, "path", folder))
    running = threading.Thread(target=server.run)
    running.start()
    home, troubles = f"http://127.0.0.1:{server.door.port}/", []
    context = browser.new_context(viewport={"width": 1280, "height": 800}, base_url=home)

    def refuse(route):
        troubles.append(route.request.url)
        route.abort()

    context.route(lambda url: not url.startswith(home), refuse)
    page = context.new_page()
    page.on("pageerror", lambda error: troubles.append(error))
    page.on("dialog", lambda dialog: troubles.append(dialog.message))
    page.on("console", lambda said: "Content Security Policy" in said.text and troubles.append(said.text))
    try:
        page.goto(server.door.address)
        yield page
        assert troubles == []
    finally:
        context.close()
        server.stop()
        running.join()


def assert_fit_to_show(page):
    """It passes axe, fits 1,280 pixels, and names no command."""
    from axe_playwright_python.base import AXE_SCRIPT

    # Only the violations are brought back, since all of axe's results take as long to bring as to find.
    page.evaluate(f"{AXE_SCRIPT};0")
    found = "found => found.violations.map(each => [each.id, each.nodes[0].html])"
    assert page.evaluate(f"axe.run({{resultTypes: ['violations']}}).then({found})") == [], page.url
    assert page.evaluate("document.documentElement.scrollWidth") <= 1280, page.url
    assert NAMES_A_COMMAND.findall(page.locator("body").inner_text()) == [], page.url
