"""Reading a filing's file, as its mechanism's kind declares it."""

from typing import Any, get_args

from accounts.calculation.filing_file import FilingFile
from accounts.calculation.orders import Order
from accounts.close.history import History, stored_text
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
    file = read_section(mechanism.FILING, raw, "", problems)
    if ("year_ended" in raw) == ("balance_as_of" in raw):
        remedy = "Give year_ended for an annual filing, or balance_as_of for one out of cycle, but not both."
        problems.append(Problem("The date of its balances is not clear.", remedy))
    if file:
        problems += file.problems() + _unknown_groups(mechanism, file)
    if problems or file is None:
        raise Refused(heading, problems)
    return file


def stored_filing(history: History, order: Order) -> tuple[str, FilingFile]:
    """The file that an accrual or approval was recorded from, with its name."""
    record = history.reader.record(order.record)
    return record.file_name, read_filing(
        history.tariff, record.file_name, stored_text(history.reader, record.file_sha256)
    )


def _group_keys(filing: type[FilingFile]) -> set[str]:
    return set(get_args(filing.model_fields["groups"].annotation)[1].model_fields)


def _take_out_keys_of_other_kinds(mechanism: Mechanism, raw: dict[str, Any]) -> list[Problem]:
    """Such a key is no typing slip, so it gets its own message."""
    filings = [kind.FILING for kind in KINDS.values()]
    at_the_top = {key for filing in filings for key in filing.model_fields} - set(mechanism.FILING.model_fields)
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
