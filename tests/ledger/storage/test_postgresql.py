"""A PostgreSQL book as other roles meet it."""

import pytest

from tests.support.books import new_book
from tests.support.command import run
from tests.support.postgresql import PASSWORD
from trueup import Book, Refused


@pytest.fixture
def team(server, tmp_path):
    """A book in the owner's own schema, and a second role with a schema of its own."""
    url = server.new_database()
    role = url.rpartition("/")[2] + "_accountant"
    server.sql(
        url,
        f"CREATE ROLE {role} LOGIN PASSWORD '{PASSWORD}'",
        "CREATE SCHEMA AUTHORIZATION owner",
        f"CREATE SCHEMA AUTHORIZATION {role}",
    )
    Book(new_book(tmp_path).path, database_url=url).close("2025-01")
    return url, role


def test_a_book_in_a_schema_that_the_role_cannot_see_is_refused_until_the_manuals_grants(
    server, team, tmp_path, monkeypatch
):
    url, role = team
    monkeypatch.setenv("TRUEUP_DATABASE_URL", url.replace("owner", role))
    server.sql(url, f"GRANT SELECT, INSERT ON ALL TABLES IN SCHEMA owner TO {role}")
    for remedy, statement in [
        ("GRANT USAGE ON SCHEMA owner", f"GRANT USAGE ON SCHEMA owner TO {role}"),
        ("SET search_path = owner", f"ALTER ROLE {role} SET search_path = owner"),
    ]:
        for command in ("close 2025-01", "close 2025-01 --dry-run", "verify", "status"):
            assert remedy in " ".join(run(tmp_path, command, 1).stderr.split())
        server.sql(url, statement)
    assert "already closed" in run(tmp_path, "close 2025-01", 1).stderr
    assert Book(tmp_path).close("2025-02").warnings == []
    assert server.sql(url, "SELECT schemaname FROM pg_tables WHERE tablename = 'records'") == [("owner",)]


def test_an_auditor_without_usage_is_not_told_that_nothing_is_stored(server, tmp_path):
    url = server.new_database()
    Book(new_book(tmp_path).path, database_url=url).close("2025-01")
    server.sql(
        url,
        f"CREATE ROLE outsider LOGIN PASSWORD '{PASSWORD}'",
        "REVOKE USAGE ON SCHEMA public FROM PUBLIC",
        "GRANT SELECT ON ALL TABLES IN SCHEMA public TO outsider",
    )
    with pytest.raises(Refused, match="GRANT USAGE ON SCHEMA public"):
        Book(tmp_path, database_url=url.replace("owner", "outsider")).verify()


def test_a_second_book_that_is_there_already_is_warned_of(server, team, tmp_path):
    url, _ = team
    book = Book(tmp_path, database_url=url)
    server.sql(url, "CREATE SCHEMA other", "CREATE TABLE other.workings (LIKE workings)")
    assert book.verify().warnings == []
    server.sql(url, "CREATE TABLE other.superseded (LIKE superseded)")
    for result in (book.verify(), book.close("2025-02")):
        (warning,) = result.warnings
        assert result.ok and "another book, in the schema other" in warning
