"""Database URLs. These go to the parser alone, since a malformed one could name any host."""

import pytest

from ledger.errors import Refused
from ledger.storage.urls import parse
from tests.support.postgresql import PASSWORD

GOOD = f"postgresql://owner:{PASSWORD}@127.0.0.1:5432/book"


@pytest.mark.parametrize(
    "url",
    [
        GOOD.replace(PASSWORD, f"a@{PASSWORD}"),
        GOOD.replace(PASSWORD, f"a@{PASSWORD}/b"),
        GOOD.replace(PASSWORD, f"a@{PASSWORD}?b"),
        GOOD.replace("postgresql", "mysql"),
        GOOD.replace("://", ""),
        GOOD.replace("5432", "abc"),
        GOOD.replace("@127.0.0.1:5432", ""),
        GOOD.replace("127.0.0.1", "two..dots"),
        f"{GOOD}?password={PASSWORD}&odd=1",
        f"{GOOD}?{PASSWORD}=1",
        f"{GOOD}?port=abc",
        f"{GOOD}?host=a,b&port=1,2,3",
        f"{GOOD}?autocommit=true",
        f"{GOOD}?plugin=absent",
        "sqlite://",
        "sqlite:///:memory:",
        "sqlite:///book%00.db",
    ],
)
def test_a_malformed_url_is_refused_without_its_password(url):
    with pytest.raises(Refused, match="database URL") as caught:
        parse(url)
    assert PASSWORD not in str(caught.value) and caught.value.problems[0].remedy


@pytest.mark.parametrize(
    "url",
    [
        "postgresql:///book",
        "postgresql://owner@company:what?@server/book?application_name=a@b",
        "postgres://owner:a%40b@[::1]:5432/book",
        "postgresql+psycopg2://owner@server/book?sslmode=require&options=-csearch_path%3Dledger",
        "postgresql:///book?host=/run/postgresql&port=5433",
        "postgresql:///book?host=first:5432&host=second:5433",
    ],
)
def test_the_forms_that_postgresql_takes(url):
    assert (parse(url).drivername, parse(url).database) == ("postgresql+psycopg", "book")
