"""One person's work, typed form and upload are not another's, though the two have one name."""

from tests.support.books import FEE_BOOK, write
from tests.support.team import HOME, Office, state_of
from tests.support.workbench import words

ENTRY = b"entry,date,account,amount,memo\n1,2025-01-01,928,5,Private\n1,2025-01-01,232,-5,Private\n"


def test_an_upload_is_not_seen_used_or_cancelled_by_another(tmp_path, provider, server):
    office = Office(tmp_path, provider, server.new_database())
    owner, other = office.signed_in("preparer"), office.signed_in("namesake")
    preview = owner.post(f"{HOME}/entries/file", files=[("a.csv", ENTRY)]).request.path
    for page in (other.get(preview), other.post(preview, state_of(office))):
        assert "no longer here" in page.text and "Private" not in page.text
    other.post(f"{HOME}/uploads/{preview.rpartition('/')[2]}/cancel")
    assert "Private" in office.signed_in("preparer").get(preview).text
    assert "Done." in words(owner.post(preview, state_of(office)))


def test_a_forms_key_leads_only_its_own_sender_to_what_was_typed_or_done(tmp_path, provider, server):
    office = Office(tmp_path, provider, server.new_database())
    owner, other = office.signed_in("preparer"), office.signed_in("namesake")
    refused = owner.post(f"{HOME}/tariff/text", {"once": "typed", "text": "Private words"})
    assert "Private words" in refused.text and "Private words" not in other.get(refused.request.url).text
    close = {"once": "closed", "month": "2025-01"} | state_of(office)
    assert "Done." in words(owner.post(f"{HOME}/close", close))
    for address in ("/work/closed", "/results/closed?download=csv"):
        assert (owner.get(address).status_code, other.get(address).status_code) == (200, 404)
    assert "has changed since" in words(other.post(f"{HOME}/close", close))


def test_each_book_has_its_own_database_and_only_those_listed_are_served(tmp_path, provider, server):
    for name in ("idaho", "unlisted"):
        write(tmp_path, f"{name}/book.toml", FEE_BOOK.replace("Fees", name))
    office = Office(tmp_path, provider, server.new_database(), idaho=server.new_database())
    member = office.signed_in("preparer")
    member.post(f"{HOME}/close", {"month": "2025-01"} | state_of(office))
    said = words(member.get("/"))
    assert "Fees February 2025 is open idaho January 2025 is open Your administrator adds a book" in said
    assert "Start a book" not in said and member.get("/books/unlisted/").status_code == 404
    assert list(tmp_path.rglob("*.db")) == []


def test_a_database_that_refuses_the_server_does_not_have_its_password_shown(tmp_path, provider, server, caplog):
    office = Office(tmp_path, provider, server.url("postgres", user="nobody"))
    member = office.stranger()
    page = member.sign_in("auditor")
    assert "password authentication failed" in page.text
    assert [each for each in office.secrets(member) if each in page.text + caplog.text] == []
