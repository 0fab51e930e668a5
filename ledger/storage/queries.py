"""The queries that are asked for every month of a book. Each is built once, since that takes longer than to run it."""

from functools import cache
from typing import Any

from sqlalchemy import Column, Select, bindparam, exists, func, select

from ledger.records import Account
from ledger.storage import schema

Query = Select[*tuple[Any, ...]]

_records, _inputs, _totals = schema.records.c, schema.inputs.c, schema.totals.c
_accounts = schema.accounts.c
_UP_TO = bindparam("up_to", type_=_records.number.type)  # the last record that is seen


@cache
def records(kinds: tuple[str, ...]) -> Query:
    query = select(schema.records).where(_records.number <= _UP_TO)
    return query.where(_records.kind.in_(kinds)) if kinds else query


@cache
def records_in_order(kinds: tuple[str, ...]) -> Query:
    return records(kinds).order_by(_records.number)


@cache
def records_with_key(kinds: tuple[str, ...], key: str) -> Query:
    return records_in_order(kinds).where(_records.detail.like(f'%"{key}":%'))


@cache
def latest(kinds: tuple[str, ...], in_a_month: bool) -> Query:
    query = records(kinds).order_by(_records.number.desc()).limit(1)
    return query.where(_records.month == bindparam("month")) if in_a_month else query


RECORD = records(()).where(_records.number == bindparam("number"))
RECORDS_AFTER = records_in_order(()).where(_records.number > bindparam("number"))
NEWEST_RECORD = select(func.max(_records.number))
MARKS = select(schema.marker)
FILE = select(schema.files.c.content).where(schema.files.c.sha256 == bindparam("sha256"))
ACCOUNT_VERSIONS = (
    select(_accounts.record, *(_accounts[name] for name in Account._fields))
    .where(_accounts.record <= _UP_TO)
    .order_by(_accounts.record, _accounts.position)
)
_INPUTS = select(schema.inputs).where(_inputs.record <= _UP_TO).order_by(_inputs.id)
INPUTS_BY_ID = _INPUTS.where(_inputs.id.in_(bindparam("ids", expanding=True)))


@cache
def standing_inputs(tables: tuple[str, ...], in_months: bool) -> Query:
    gone = schema.superseded.c
    query = _INPUTS.where(~exists().where(gone.input == _inputs.id, gone.record <= _UP_TO))
    if in_months:
        query = query.where(_inputs.month.between(bindparam("first"), bindparam("last")))
    return query.where(_inputs.table_name.in_(tables)) if tables else query


@cache
def layer(of_any_close: bool) -> Query:
    stored = schema.workings.c
    query = select(stored.record, stored.steps).where(stored.month == bindparam("month"), stored.record <= _UP_TO)
    is_a_close = exists().where(_records.number == stored.record, _records.kind == "close")
    query = query.where(is_a_close if of_any_close else stored.record == bindparam("record"))
    return query.order_by(stored.record.desc()).limit(1)


@cache
def last(key: Column[int]) -> Query:
    # Adding zero keeps the database from choosing the index on `record`, which nearly every row would match.
    return select(key).where(key.table.c.record + 0 <= _UP_TO).order_by(key.desc()).limit(1)


POSTED_BY_HAND = (
    select(_totals.account, func.sum(_totals.cents))
    .where(_totals.month == bindparam("month"), _totals.record <= _UP_TO)
    .where(exists().where(_records.number == _totals.record, _records.kind != "close"))
    .group_by(_totals.account)
)
