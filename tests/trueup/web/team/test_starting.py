"""What a team's server checks before it listens."""

import socket
import sys

import pytest

from ledger.errors import Refused
from tests.support.books import FEE_BOOK, edit, write
from tests.support.command import run
from tests.support.postgresql import PASSWORD
from tests.support.provider import SECRET, make_certificate
from trueup import Book
from trueup.web.server import Server
from trueup.web.team.server import team_server
from trueup.web.team.settings import read_team
from trueup.web.team.shelf import TeamShelf


@pytest.fixture
def refusal(office, monkeypatch):
    monkeypatch.setattr(Server, "run", lambda _: pytest.fail("It started."))
    office.book.import_files(write(office.folder, "rates.csv", "quarter,annual_percent\n2099Q1,5\n"))

    def of_serving():
        said = run(office.folder, "serve --team team.toml", 1).output
        assert PASSWORD not in said and SECRET not in said
        return said

    return of_serving


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


def change(office, old, new):
    return edit(office.book, old, new, "../team.toml")


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ('address = "https', 'address = "http', "address is not an HTTPS address"),
        (':8443"', ':8443/trueup"', "address has a path"),
        (':8443"', ':99999"', "address is not an HTTPS address"),
        ('issuer = "https://', 'issuer = "http://', "provider.issuer is not an HTTPS address"),
        ('issuer = "https://', f'issuer = "https://me:{PASSWORD}@', "provider.issuer is not an HTTPS address"),
        ("[provider]", 'listen = "everywhere"\n[provider]', "listen is not an IPv4 address and a port"),
        ("[provider]", "sign_in_hours = nan\n[provider]", "sign_in_hours is not a number from"),
        ("[roles]", 'extra_scopes = "groups"\n[roles]', "extra_scopes is not a list"),
        ("[roles]", f'client_secret = "{SECRET}"\n[roles]', "Put the secret in the variable TRUEUP_CLIENT_SECRET"),
        ("auditor =", "auditer =", "roles.auditer is not a setting. Did you mean roles.auditor?"),
        ('"gas-auditors"', '""', "roles.auditor is not text"),
        ('oregon = "', 'oregon = "sqlite:///book.db" # ', "books.oregon is not a PostgreSQL database"),
        ("@127", "@more@127", "books.oregon cannot be used"),
        ('oregon = "', "oregon = ", "line 12: this is not TOML"),
        ("oregon =", "# oregon =", "lists no book"),
    ],
)
def test_a_mistake_in_the_settings(office, old, new, said):
    with pytest.raises(Refused) as refused:
        read_team(change(office, old, new))
    assert said in str(refused.value)
    assert PASSWORD not in str(refused.value) and SECRET not in str(refused.value)


def test_it_listens_on_loopback_unless_told_and_an_address_is_as_a_browser_writes_it(office):
    team = read_team(change(office, "127.0.0.1:8443", "Trueup.Example.com:443/"))
    assert (team.address, team.listen) == ("https://trueup.example.com", ("127.0.0.1", 8400))


def test_a_database_that_was_never_restored(refusal, office, server):
    change(office, office.url, server.new_database())
    assert "books.oregon: its database holds no book. Restore a backup" in refusal()


def test_it_warns_of_a_role_that_can_remove_the_guards(office, server, caplog):
    url = server.new_database()
    database = url.rpartition("/")[2]
    role, keeper = f"serves_{database}", f"keeps_{database}"
    Book(office.book.path, database_url=url).close("2025-01")
    change(office, office.url, url)
    change(office, "[provider]", f'listen = "127.0.0.1:{free_port()}"\n[provider]')
    started, _ = team_server(office.folder, office.folder / "team.toml")
    started.stop()
    started.run()
    assert "books.oregon: the server connects as a superuser" in caplog.text and PASSWORD not in caplog.text

    def said_after(*statements):
        server.sql(url, *statements)
        return " ".join(TeamShelf(office.folder, {"oregon": server.url(database, role)}).warnings())

    grant = f"GRANT SELECT, INSERT ON ALL TABLES IN SCHEMA public TO {role}"
    assert said_after(f"CREATE ROLE {role} LOGIN PASSWORD '{PASSWORD}'", grant) == ""
    assert "owner of the book's schema" in said_after(f"ALTER SCHEMA public OWNER TO {role}")
    inherits = f"CREATE ROLE {keeper} ROLE {role}"
    assert "owner of the book's tables" in said_after(inherits, f"ALTER TABLE postings OWNER TO {keeper}")


def test_without_the_extra(refusal, monkeypatch):
    monkeypatch.setitem(sys.modules, "authlib", None)
    assert "Install Trueup with the team extra" in refusal()


def test_the_environment(refusal, monkeypatch, office):
    monkeypatch.setenv("TRUEUP_DATABASE_URL", office.url)
    assert "databases are under [books]" in refusal()
    monkeypatch.delenv("TRUEUP_CLIENT_SECRET")
    assert "TRUEUP_CLIENT_SECRET is not set" in refusal()


def test_each_book_needs_its_folder_and_a_database_of_its_own(refusal, office):
    wrong_password = office.url.replace(PASSWORD, f"{PASSWORD}-old") + "0"
    change(office, "[books]", f'[books]\nidaho = "{office.url}"\nutah = "{wrong_password}"\nohio = "{office.url}1"')
    for name in ("idaho", "utah"):
        write(office.folder, f"{name}/book.toml", FEE_BOOK)
    said = refusal()
    assert "books.oregon: that is the database of idaho" in said and "books.ohio: there is no" in said
    assert "books.utah: Could not use the PostgreSQL database" in said


def test_a_provider_that_is_down(refusal, provider):
    provider.stop()
    try:
        assert "provider.issuer" in (said := refusal()) and "The provider did not answer" in said
    finally:
        provider.start()


def test_a_provider_that_cannot_be_trusted(refusal, provider, monkeypatch, tmp_path):
    provider.configuration = {"issuer": f"{provider.issuer}/"}
    assert f"calls itself '{provider.issuer}/'" in refusal()
    provider.configuration = {"token_endpoint": "http://localhost/token"}
    assert "no HTTPS address for token_endpoint" in refusal()
    monkeypatch.setenv("REQUESTS_CA_BUNDLE", str(make_certificate(tmp_path)[0]))
    assert "certificate is not trusted" in refusal()


def test_a_port_that_is_taken_or_is_given_as_for_one_computer(refusal, office):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        change(office, "[provider]", f'listen = "127.0.0.1:{taken.getsockname()[1]}"\n[provider]')
        assert "Give another for listen" in refusal()
    assert "set listen in team.toml" in run(office.folder, "serve --team team.toml --port 8400", 2).output
