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
from trueup.actions.filing_form import as_fields
from trueup.actions.restore import restore
from trueup.actions.start import init
from trueup.demo.building import add_examples
from trueup.folder import Folder

MORE = """
[interest.flat]
annual_percent = 12
balance = "opening"
basis = "twelfths"
compounding = "monthly"
[import]
ignore_columns = ["Remarks"]
"""
CAP = "mechanisms.decoupling.cap_percent"
ENTRY = b"entry,date,account,amount\n1,2025-07-01,928,5\n1,2025-07-01,232,-5\n"
PREPARER, EITHER = ["preparer"], ["reviewer", "preparer"]
# Any other route is sent this, and must change nothing.
ANY_FORM = {"month": "2025-07", "through": "2025-07", "reason": "Why", "text": "Words", "account": "decoupling.all"}


@pytest.fixture
def office(tmp_path, provider, server):
    made = small_book(tmp_path / "made", BOOK + MORE)
    made.post(entries_file(made, "2025-07-01", ("928", 7), ("232", -7)))
    made.backup(tmp_path / "backup.db")
    office = Office(tmp_path / "books", provider, server.new_database(), BOOK + MORE)
    office.book.restore(tmp_path / "backup.db")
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
        "sha256": sha256((office.folder.parent / "made/sales.csv").read_bytes()).hexdigest(),
    }
    for rule in office.app.url_map.iter_rules():
        key = "name" if "/plain/" in rule.rule else CAP
        address = re.sub(r"<(?:\w+:)?(\w+)>", lambda part, key=key: str(values.get(part[1], key)), rule.rule)
        yield from ((rule.endpoint, method, address) for method in rule.methods if method in (methods or [method]))


def writes(office):
    """By route, in an order in which each can be done: who may, and how it is asked."""

    def form(address, **fields):
        return lambda member: member.post(HOME + address, state_of(office) | fields)

    def after_upload(address, content, then="", **fields):
        def send(member):
            page = member.post(HOME + address, files=[("a.csv", content)])
            return member.post(page.request.path + then, state_of(office) | fields)

        return send

    def answer(address, content, theirs, ours):
        known = re.findall(r'\w+ = "\w+"', " ".join(answered))
        answered.append(f'{theirs} = "{ours}"')
        line = f"columns = {{{', '.join([*known, answered[-1]])}}}"
        return after_upload(address, content, "/answers", **{"answer-1": line})

    def text(member):
        return form("/tariff/text", text=(office.book.path / "book.toml").read_text() + "# more\n")(member)

    answered, sales = [], b"month,schedule,billed_therms\n2029-01,101,5\n"
    filed = as_fields("filing", filing(office.folder.parent).read_text())
    return {
        "importing.store": (PREPARER, after_upload("/import", sales)),
        "importing.answer": (PREPARER, answer("/import", sales.replace(b"schedule", b"Plan"), "Plan", "schedule")),
        "entries.store": (PREPARER, after_upload("/entries/file", ENTRY)),
        "entries.answer": (PREPARER, answer("/entries/file", ENTRY.replace(b"entry", b"Batch"), "Batch", "entry")),
        "general_ledger.answer": (
            PREPARER,
            answer("/tie-out", b"month,Ours,balance\n2025-06,1,1\n", "Ours", "account"),
        ),
        "entries.store_reversal": (PREPARER, form(f"/entries/{office.entry}/reverse", reason="Why")),
        "filings.record": (PREPARER, form("/filing", act="approve", was="", **filed)),
        "tariff.save_text": (PREPARER, text),
        "tariff.save_value": (PREPARER, form(f"/tariff/values/{CAP}", value="3", **{"from": "2030-01-01"})),
        "tariff.remove_value": (PREPARER, form(f"/tariff/values/{CAP}/remove", removes="1")),
        "tariff.save_plain": (PREPARER, form("/tariff/plain/mechanisms.decoupling.cite", value="Schedule 160")),
        "tariff.save_blanks": (PREPARER, form("/tariff/blanks", income_tax_percent="21")),
        "tariff.save_numbers": (PREPARER, form("/tariff/ledger-numbers", **{"accounts.182.3.ledger_number": "1823"})),
        "tariff.forget_answer": (PREPARER, form("/tariff/forget", answer='["ignore_columns", "Remarks"]')),
        "tariff.save_interest": (
            PREPARER,
            form("/tariff/interest", terms="flat", found='[interest.a]\nbalance="average"'),
        ),
        "month.close_month": (EITHER, form("/close", month="2025-07")),
        "month.close_several": (EITHER[::-1], form("/several-months", through="2025-08")),
    }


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
    members = {role: office.signed_in(role) for role in ROLES}
    for name, (allowed, send) in writes(office).items():
        before = office.held()
        for role in set(ROLES) - set(allowed):
            said = words(send(members[role]))
            assert f"and your role is {role}" in said and office.held() == before, (name, role, said[:600])
        said = words(send(members[allowed[0]]))
        assert office.held() != before, (name, said[:600])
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
    only_for_one_computer = [name for name in statuses if name.startswith("starting.") or name == "home.quit_"]
    assert [statuses[name] for name in only_for_one_computer] == [{404}] * 5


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
