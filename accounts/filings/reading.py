"""Reading a filing's file, as its mechanism's kind declares it."""

from collections.abc import Iterator
from functools import cache
from typing import Any, get_args

from accounts.calculation.filing_file import FilingFile
from accounts.calculation.orders import Order
from accounts.calculation.workpaper import Recorded
from accounts.close.as_stored import stored_tariff, stored_text
from accounts.close.history import History
from accounts.filings.filed_terms import filed_tariff
from accounts.mechanisms.kinds import KINDS
from accounts.mechanisms.mechanism import Mechanism
from accounts.settings import plain
from accounts.settings.toml_tables import blanks, parse_toml, read_section, still_blank
from accounts.tariff.book_toml import Tariff
from ledger.errors import Problem, Refused, suggest


def read_filing(tariff: Tariff, name: str, text: str) -> FilingFile:
    raw, heading = parse_toml(name, text), f"{name} has errors:"
    problems = [still_blank(key) for key in blanks(raw)]
    named = raw.get("mechanism")
    if not isinstance(named, str) or named not in tariff.mechanisms:
        fault = "is missing." if named is None else f"{plain.shown(named)} is not in book.toml."
        raise Refused(heading, [*problems, Problem.about("mechanism", fault, suggest(str(named), tariff.mechanisms))])
    mechanism = tariff.mechanisms[named]
    problems += _take_out_keys_of_other_kinds(mechanism, raw)
    with plain.rates_in(tariff.unit):
        file = read_section(mechanism.FILING, raw, "", problems)
    if ("year_ended" in raw) == ("balance_as_of" in raw):
        remedy = "Give year_ended for an annual filing, or balance_as_of for one out of cycle, but not both."
        problems.append(Problem("The date of its balances is not clear.", remedy))
    if file:
        problems += file.problems() + _unknown_groups(mechanism, file) + list(_unused(mechanism, file))
    if problems or file is None:
        raise Refused(heading, problems)
    return file


def stored_filing(history: History, order: Order) -> tuple[str, FilingFile]:
    """The file that an accrual or approval was recorded from, with its name."""
    record = history.reader.record(order.record)
    name, text = record.file_name, stored_text(history.reader, record.file_sha256)
    try:
        return name, read_filing(history.tariff, name, text)
    except Refused:  # it may give a figure that book.toml no longer declares
        return name, read_filing(filed_tariff(history, order), name, text)


def tariff_of(history: History, order: Order) -> Tariff:
    """book.toml as the close that followed the filing stored it."""
    return history.tariff_that_closed(order.recorded_in) or history.tariff


def as_recorded(history: History, order: Order, *, is_this_one: bool) -> Recorded:
    """The book as it stood then is opened only if it is asked for."""

    @cache
    def then() -> History:
        reader = history.reader.before(order.record)
        close, is_of_open_month = reader.latest("close"), order.as_of == order.recorded_in
        book = History(
            reader, stored_tariff(reader, close) if close and not is_of_open_month else tariff_of(history, order)
        )
        if is_of_open_month:
            book.preview_open_month()
        return book

    return Recorded(order, lambda month: then().working(month), is_this_one)


def _group_keys(filing: type[FilingFile]) -> set[str]:
    return set(get_args(filing.KEYS["groups"])[1].KEYS)


def _take_out_keys_of_other_kinds(mechanism: Mechanism, raw: dict[str, Any]) -> list[Problem]:
    """Such a key is no typing slip, so it gets its own message."""
    filings = [kind.FILING for kind in KINDS.values()]
    at_the_top = {key for filing in filings for key in filing.KEYS} - set(mechanism.FILING.KEYS)
    in_a_group = {key for filing in filings for key in _group_keys(filing)} - _group_keys(mechanism.FILING)
    tables = [("", raw, at_the_top)]
    if isinstance(groups := raw.get("groups"), dict):
        tables += [(f"groups.{name}.", table, in_a_group) for name, table in groups.items() if isinstance(table, dict)]
    problems = []
    for heading, table, foreign in tables:
        for key in sorted(foreign & table.keys()):
            del table[key]
            fault = f"does not apply to a {mechanism.kind} mechanism."
            problems.append(Problem.about(heading + key, fault, "Take it out."))
    return problems


def _unknown_groups(mechanism: Mechanism, file: FilingFile) -> list[Problem]:
    known = mechanism.all_groups
    return [
        Problem(f"groups.{name} is not a group of {mechanism.name}.", suggest(name, known), place=f"groups.{name}")
        for name in file.groups
        if name not in known
    ]


def _unused(mechanism: Mechanism, file: FilingFile) -> Iterator[Problem]:
    """A figure under a misspelt name would leave a group with the whole company's."""
    declared = [name.lower() for name in mechanism.inputs_by("filing")]
    tables = {"figures": file.figures} | {f"groups.{name}.figures": each.figures for name, each in file.groups.items()}
    for heading, figures in tables.items():
        for name in figures:
            if name.lower() not in declared:
                fault = f"is not an input of {mechanism.name} by filing."
                yield Problem.about(f"{heading}.{name}", fault, suggest(name, declared))
            elif [each.lower() for each in figures].count(name.lower()) > 1:
                yield Problem.about(f"{heading}.{name}", "is given twice, since capitals do not count.", "Keep one.")
    for name, group in file.groups.items():
        yield from mechanism.never_summed(group.year_so_far, f"groups.{name}")
    if mechanism.liability() is None and (file.disposes_of_earnings or file.already_booked is not None):
        cause = f"{mechanism.name} defers no earnings, so there are none to refund or to set against a surcharge."
        yield Problem(cause, "Take out earnings_refund, earnings_offset and earnings_already_booked.")
