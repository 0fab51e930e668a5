"""Every route, in every role. A form is sent whether or not its page shows it."""

import re
from hashlib import sha256
from urllib.parse import quote

import pytest

from ledger.errors import Refused
from ledger.people import PROVIDER, ROLES, Person
from tests.support.books import FEE_BOOK, entries_file, new_book
from tests.support.filings import BOOK, filing, small_book
from tests.support.team import ADDRESS, HOME, Office, state_of
from tests.support.workbench import NAMES_A_COMMAND, words
from tests.trueup.web.team.forms import ANY_FORM, CAP, ENTRY, ONE_COMPUTER, STORE_NOTHING, writes
from trueup.actions.restore import restore
from trueup.actions.start import init
from trueup.demo.building import add_examples
from trueup.folder import Folder
from trueup.forms.filing_form import as_fields

MORE = """
[interest.flat]
annual_percent = 12
balance = "opening"
basis = "twelfths"
compounding = "monthly"
[import]
ignore_columns = ["Remarks"]
"""


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    book = small_book(tmp_path_factory.mktemp("made"), BOOK + MORE)
    book.post(entries_file(book, "2025-07-01", ("928", 7), ("232", -7)))
    book.backup(book.path / "backup.db")
    return book.path


@pytest.fixture
def office(tmp_path, provider, server, made):
    office = Office(tmp_path / "books", provider, server.new_database(), BOOK + MORE)
    office.book.restore(made / "backup.db")
    office.stored_file = sha256((made / "sales.csv").read_bytes()).hexdigest()
    ((office.entry,),) = server.sql(office.url, "SELECT max(number) FROM entries")

    def held():
        files = {path: path.is_file() and path.read_bytes() for path in office.folder.rglob("*")}
        return server.sql(office.url, "SELECT count(*) FROM records"), files

    office.held = held
    return office


def routes(office, *methods):
    """Each one's name, method and an address at which it has something to show."""
    values = {
        "book": "oregon",
        "account": "decoupling.all.deferral",
        "month": "2025-06",
        "number": office.entry,
        "name": "rollforward",
        "filename": "workbench.css",
        "sha256": office.stored_file,
    }
    for rule in office.app.url_map.iter_rules():
        key = "name" if "/plain/" in rule.rule else CAP
        address = re.sub(r"<(?:\w+:)?(\w+)>", lambda part, key=key: str(values.get(part[1], key)), rule.rule)
        yield from ((rule.endpoint, method, address) for method in rule.methods if method in (methods or [method]))


def test_no_route_answers_a_stranger_or_another_host_or_a_form_from_elsewhere(office):
    stranger, member, before = office.stranger().client, office.signed_in("preparer"), office.held()
    ours, cookie = {"Sec-Fetch-Site": "same-origin"}, {"Cookie": f"__Host-trueup-8443={member.key}"}
    with_key = office.app.test_client(use_cookies=False)
    assert with_key.get(f"{ADDRESS}{HOME}/log", headers=cookie).status_code == 200
    answering = set()
    for name, method, address in routes(office):
        page = stranger.open(ADDRESS + address, method=method, headers=ours)
        assert "default-src 'none'" in page.headers["Content-Security-Policy"] and "Small" not in page.text
        answering |= {name} if page.status_code != 403 else set()
        assert with_key.open(f"https://127.0.0.1{address}", method=method, headers=ours | cookie).status_code == 403
        if method == "POST":
            for headers in ({}, {"Sec-Fetch-Site": "same-site"}, {"Origin": ADDRESS.replace("https", "http")}):
                assert with_key.post(ADDRESS + address, headers=headers | cookie).status_code == 403
    assert answering == {"static", "sign_on.sign_in", "sign_on.signed_in", "sign_on.sign_out"}
    assert office.held() == before and member.is_let_in


def test_each_form_changes_the_book_for_its_roles_and_for_no_other(office):
    members, forms = {role: office.signed_in(role) for role in ROLES}, writes(office)
    posted = {name for name, _, _ in routes(office, "POST")}
    assert posted == {*forms, *STORE_NOTHING, *ONE_COMPUTER, "sign_on.sign_out"}
    for name, (allowed, send) in forms.items():
        if name == "review.sign":
            forms["review.submit_month"][1](members["preparer"])
        before = office.held()
        for role in set(ROLES) - set(allowed):
            said = send(members[role])
            assert f"and your role is {role}" in said and office.held() == before, (name, role, said)
        for role in allowed:
            before, said = office.held(), send(members[role])
            assert office.held() != before, (name, role, said)
    assert office.book.verify().ok


def test_every_other_route_changes_nothing_and_every_role_reads_alike(office):
    before, known, statuses = office.held(), writes(office), {}
    for role in ROLES:
        member = office.signed_in(role)
        for name, method, address in routes(office, "GET", "POST"):
            if name in known or name.startswith("sign_on."):
                continue
            if method == "GET":
                page = member.get(address)
            else:
                page = member.post(address, ANY_FORM | state_of(office), [("a.csv", ENTRY)])
            statuses.setdefault(name, set()).add(page.status_code)
            assert office.held() == before, (name, role)
            if page.mimetype == "text/html":
                assert NAMES_A_COMMAND.findall(words(page)) == [] and str(office.folder) not in page.text, name
            assert [each for each in office.secrets(member) if each.encode() in page.data] == [], name
    assert [name for name, found in statuses.items() if len(found) > 1 or 500 in found] == []
    assert [statuses[name] for name in ("copies.back_up", "copies.binder", "log.file")] == [{200}] * 3
    assert [name for name in (*ONE_COMPUTER, "starting.start") if statuses[name] != {404}] == []


def test_a_page_says_who_can_in_place_of_its_button(office):
    filed = "&".join(f"{k}={quote(v)}" for k, v in as_fields("a", filing(office.folder.parent).read_text()).items())
    buttons = {
        "/tariff": "Forget",
        "/tariff/text": "Check and save",
        f"/tariff/values/{CAP}": "Save",
        "/tariff/plain/name": "Save",
        f"/entries/{office.entry}/reverse": "Reverse",
        f"/filing?view=&{filed}": "Approve",
    }
    for role in ("preparer", "auditor"):
        member = office.signed_in(role)
        pages = [(member.get(HOME + address), button) for address, button in buttons.items()]
        pages.append((member.post(f"{HOME}/entries/file", files=[("a.csv", ENTRY)]), "Post"))
        sales = b"month,schedule,billed_therms\n2029-01,101,5\n"
        pages.append((member.post(f"{HOME}/import", files=[("a.csv", sales)]), "Import"))
        for page, button in pages:
            shown = f">{button}</button>" in page.text, "Only a preparer can" not in page.text
            assert shown == (role == "preparer",) * 2, (role, page.request.path)


def test_what_stores_no_record_asks_for_the_role_too(tmp_path):
    made, empty = new_book(tmp_path / "made", FEE_BOOK), tmp_path / "empty"
    made.close("2025-01")
    made.backup(tmp_path / "backup.db")
    empty.mkdir()
    others = Person("The reviewer", PROVIDER, roles=("reviewer", "auditor"))
    for act in (
        lambda: init(empty, "cascade-wa", name=None, first_month=None, person=others),
        lambda: restore(Folder(empty, "", others), tmp_path / "backup.db"),
        lambda: add_examples(empty, lambda *_: None, others),
    ):
        with pytest.raises(Refused, match="only a preparer can"):
            act()
    assert list(empty.iterdir()) == []
