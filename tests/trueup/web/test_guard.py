"""The guard, on every route."""

import re

import pytest

from tests.support.books import new_book
from tests.support.workbench import PORT, Visitor

OURS = f"http://127.0.0.1:{PORT}"


@pytest.fixture
def visitor(tmp_path):
    return Visitor(new_book(tmp_path))


def routes(visitor):
    for rule in visitor.app.url_map.iter_rules():
        address = re.sub(r"<[^>]*>", "1", rule.rule.replace("<book>", "book"))
        yield from ((method, address) for method in rule.methods)
    yield "GET", "/no/such/page"


def statuses(client, wanted, base=OURS, **headers):
    return {client.open(base + address, method=method, headers=headers).status_code for method, address in wanted}


def test_every_route_is_denied_without_the_cookie(visitor):
    stranger = visitor.app.test_client()
    assert statuses(stranger, routes(visitor), **{"Sec-Fetch-Site": "same-origin"}) == {403}
    assert "Start Trueup again" in stranger.get(OURS).text


def test_every_route_is_denied_under_another_host(visitor):
    key = visitor.client.get_cookie(f"trueup-{PORT}", "127.0.0.1").value
    stranger = visitor.app.test_client(use_cookies=False)
    headers = {"Cookie": f"trueup-{PORT}={key}", "Sec-Fetch-Site": "same-origin"}
    assert stranger.get(f"{OURS}/books/book/", headers=headers).status_code == 200
    for host in (f"elsewhere.invalid:{PORT}", f"127.0.0.1:{PORT + 1}"):
        assert statuses(stranger, routes(visitor), f"http://{host}", **headers) == {403}


@pytest.mark.parametrize(
    "headers",
    [
        {},
        {"Sec-Fetch-Site": "same-site", "Origin": OURS},
        {"Origin": f"http://127.0.0.1:{PORT + 1}"},
        {"Origin": "null"},
    ],
)
def test_nothing_is_written_from_another_origin(visitor, headers):
    writes = [route for route in routes(visitor) if route[0] == "POST"]
    assert statuses(visitor.client, writes, **headers) == {403}


def test_the_printed_address_works_once(visitor):
    address = f"{OURS}/?token={visitor.door.token}"
    assert visitor.app.test_client().get(address).status_code == 403
    assert visitor.client.get(address).location == "/"


def test_every_answer_has_the_policy(visitor):
    for response in (visitor.get("/books/book/"), visitor.get("/nothing"), visitor.app.test_client().get(OURS)):
        assert "default-src 'none'" in response.headers["Content-Security-Policy"]
