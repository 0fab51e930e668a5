"""Which accounts the waiting corrections can reach. In any doubt, an account is among them."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from accounts.calculation.inputs import MONTHLY
from accounts.calculation.orders import Orders
from accounts.calculation.rule_editions import TODAYS
from accounts.close.edited_accounts import by_mechanism, earns_at_ferc, edited
from accounts.close.rules_in_force import RulesInForce
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import AMOUNTS, FERC_RATES, REGISTER, SALES
from ledger.months import Month
from ledger.records import InputRow, Record
from ledger.storage.reader import Reader


class Touched(NamedTuple):
    names: list[str]  # mechanisms and balancing accounts
    tariff: Tariff  # with only those


def touched(
    reader: Reader,
    tariff: Tariff,
    orders: Orders,
    *,
    first: Month,
    rows: Iterable[InputRow],
    tariff_of: Callable[[Record], Tariff],
) -> Touched | None:
    """By those rows and by edits of book.toml, in the closed months from the first. None is all of the book."""
    closes = list(_holding(reader, first))
    # Another release's arithmetic may give other steps from the same figures.
    if any(RulesInForce.as_stored(close).number(first) != TODAYS.number for close, _ in closes):
        return None
    reached = {name for row in {(row.table, row.key) for row in rows} for name in reached_by(tariff, *row)}
    reached |= _accrued_out_of_cycle(reader, tariff)
    compared = {tariff.file.sha256}
    for close, last in closes:
        # The newest close with one file was made for the latest month, and so compares the most.
        if close.file_sha256 not in compared:
            compared.add(close.file_sha256)
            reached.update(edited(tariff_of(close), tariff, last))
        if any(list(tariff.ferc_rates.get(quarter, ())) != rate for quarter, rate in close.detail["ferc"].items()):
            reached.update(reached_by(tariff, FERC_RATES.name, ""))
    return _with_what_they_reach(tariff, orders, reached)


def _holding(reader: Reader, first: Month) -> Iterator[tuple[Record, Month]]:
    """The closes that last computed the months from the first, the newest first, each with its last such month."""
    earliest = None
    for close in reversed(reader.records("close")):
        since = min(reader.recomputed_by(close) if close.detail["corrected"] else [], default=close.month)
        if earliest is None or since < earliest:
            yield close, earliest.plus(-1) if earliest else close.month
            earliest = since
        if earliest <= first:
            return


def reached_by(tariff: Tariff, table: str, key: str) -> Iterator[str]:
    """The mechanisms and accounts whose months may read a row."""
    if table == AMOUNTS.name:
        yield key
        return
    for name, mechanism in tariff.mechanisms.items():
        if table in (SALES.name, REGISTER.name):
            for group, own in mechanism.all_groups.items():
                if any(key in item.value for item in own.schedules.dated):
                    yield f"{name}.{group}"
        elif _reads(tariff, mechanism, table):
            yield name


def _reads(tariff: Tariff, mechanism: Mechanism, table: str) -> bool:
    if table == FERC_RATES.name:
        return earns_at_ferc(tariff, mechanism)
    if table == MONTHLY:
        return bool(mechanism.inputs_by("month"))
    return any(each.name == table for each in mechanism.tables)


def _accrued_out_of_cycle(reader: Reader, tariff: Tariff) -> set[str]:
    """A replay of the months after such an accrual reads its approval, which may have come or gone since."""
    accrued = ((each.detail["series"], Month(each.detail["as_of"])) for each in reader.records("accrue"))
    return {
        name for name, as_of in accrued if name in tariff.mechanisms and not tariff.mechanisms[name].ends_year(as_of)
    }


def _with_what_they_reach(tariff: Tariff, orders: Orders, reached: set[str]) -> Touched | None:
    groups = by_mechanism(reached)
    if groups.keys() - tariff.mechanisms.keys():
        return None
    names, mechanisms = [], {}
    for name, mechanism in tariff.mechanisms.items():
        if name not in groups:
            continue
        own = groups[name] | _offset(orders, name)
        if "" in own or not mechanism.groups_stand_apart or own >= mechanism.all_groups.keys():
            names.append(name)
            mechanisms[name] = mechanism
        else:
            # The earnings liability stays with them, since it is amortized over every group's schedules.
            mechanisms[name] = mechanism.only_for(own)
            accounts = {each.name for each in mechanisms[name].balancing_accounts()}
            names += [f"{name}.{each}" for each in sorted(own | accounts)]
    if names == list(tariff.mechanisms):
        return None
    return Touched(names, tariff.with_only(mechanisms.values()))


def _offset(orders: Orders, mechanism: str) -> set[str]:
    """The groups whose entries move the earnings liability."""
    return {account.partition(".")[2] for order in orders.approved(mechanism) for account in order.offset_accounts}
