"""What a programmer might write in Trueup's place, with none of its checks."""

import sys


def core_insert(count: int) -> None:
    """Entries of two postings each, straight into two bare tables."""
    from sqlalchemy import BigInteger, Column, Integer, MetaData, Table, Text, create_engine

    tables = MetaData()
    entries = Table(
        "entries", tables, Column("id", Integer, primary_key=True), Column("date", Text), Column("memo", Text)
    )
    postings = Table(
        "postings",
        tables,
        Column("id", Integer, primary_key=True),
        Column("entry", Integer),
        Column("account", Text),
        Column("cents", BigInteger),
    )
    with create_engine("sqlite:///bare.db").begin() as connection:
        tables.create_all(connection)
        connection.execute(
            entries.insert(), [{"id": n, "date": "2005-01-15", "memo": f"Invoice {n}"} for n in range(count)]
        )
        connection.execute(
            postings.insert(),
            [
                {"entry": n, "account": account, "cents": sign * n}
                for n in range(count)
                for account, sign in (("805.1", 1), ("232", -1))
            ],
        )


def read_csv() -> None:
    import pandas as pd

    pd.read_csv("register.csv")


def chunked_pandas() -> None:
    """One three-block rate for every bill."""
    import pandas as pd

    cents = 0
    for bills in pd.read_csv("register.csv", usecols=["schedule", "therms"], chunksize=500_000):
        therms = bills["therms"]
        charge = (
            therms.clip(0, 500) * 0.2661 + (therms - 500).clip(0, 3500) * 0.22031 + (therms - 4000).clip(0) * 0.21339
        )
        cents += (charge * 100).round().groupby(bills["schedule"]).sum().sum()
    print(cents)


def duckdb() -> None:
    import duckdb

    charge = """
        least(therms, 500) * 0.2661
        + least(greatest(therms - 500, 0), 3500) * 0.22031
        + greatest(therms - 4000, 0) * 0.21339
    """
    print(duckdb.sql(f"SELECT schedule, sum(round({charge}, 2)) FROM 'register.csv' GROUP BY schedule").fetchall())


if __name__ == "__main__":
    globals()[sys.argv[1]](*map(int, sys.argv[2:]))
