"""Faults of book.toml that involve more than one key."""

import re
from collections.abc import Collection, Iterator, Mapping

from accounts.calculation.balancing import Group
from accounts.chart.ferc_accounts import FERC_CHART, OPENING, TYPES, AccountSection
from accounts.chart.sub_accounts import EARNINGS, is_sub_account
from accounts.formulas.declared import SHARED
from accounts.mechanisms.mechanism import Mechanism
from accounts.settings.units import GasUnit
from accounts.tariff.company import ImportMap
from accounts.tariff.rate_schedules import Rider, Tax
from ledger.errors import Problem, suggest

NAME = re.compile(r"[A-Za-z0-9]+([-_][A-Za-z0-9]+)*")
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)*")


def under(heading: str, problem: Problem) -> Problem:
    """The same problem, with its key in full."""
    key = f"{heading}.{problem.place}"
    if problem.fault:
        return Problem.about(key, problem.fault, problem.remedy)
    return Problem(problem.cause, problem.remedy, key)


def of_accounts(accounts: Mapping[str, AccountSection], general: set[str], derived: set[str]) -> Iterator[Problem]:
    """`derived` are the names of mechanisms, balancing accounts and sub-accounts. `general` are all other accounts."""
    if len({code.lower().replace("_", "-") for code in derived}) < len(derived):
        yield Problem("two names differ only in capitals or in - and _.", "Rename one.", place="mechanisms")
    for code, own in accounts.items():
        if code in FERC_CHART or code in derived:
            if own.type:
                yield Problem.about(f"accounts.{code}.type", "cannot be changed.", "Take it out.")
        elif own.type and not _NUMBER.fullmatch(code):
            remedy = f'Put its number in place of {code}, as in "921" = {{ name = ..., type = ... }}.'
            yield Problem.about(f'accounts."{code}"', "is an account of your own, which goes by a number.", remedy)
        elif own.type and not own.name:
            yield Problem.about(f'accounts."{code}"', "has no name.", "Give it one beside its type.")
        elif not own.type:
            to_add = f"To add it, use a number and give a name and a type ({', '.join(TYPES)})."
            yield Problem.about(
                f'accounts."{code}"', "is not in the chart.", f"{to_add} Otherwise: {suggest(code, general | derived)}"
            )


def of_mapped_accounts(mapping: ImportMap, known: set[str]) -> Iterator[Problem]:
    for theirs, ours in mapping.accounts.items():
        if ours not in known:
            yield Problem(f"{ours} is not in the chart.", suggest(ours, known), place=f'import.accounts."{theirs}"')


def of_units(mapping: ImportMap, book: GasUnit) -> Iterator[Problem]:
    for key, unit in mapping.units_named():
        if unit not in book.kin:
            yield Problem.about(
                f"import.{key}", f"is in {book.never(unit)}.", f"Take it out, and import figures in {book.name}."
            )


def of_presentation(
    given: Mapping[str, str], accounts: Mapping[str, AccountSection], derived: set[str]
) -> Iterator[Problem]:
    numbered = {code: {item.value for item in own.ledger_number.dated} for code, own in accounts.items()}
    ours = derived.union([OPENING], *(numbers for code, numbers in numbered.items() if code in derived))
    for key, code in given.items():
        if code in ours:
            cause = f"{code} holds the book's own balances, which a presentation entry never touches."
            yield Problem(cause, "Give another account of the general ledger.", place=f"presentation.{key}")


def of_mechanism(mechanism: Mechanism, interest: Collection[str], general: set[str]) -> Iterator[Problem]:
    yield from mechanism.problems()
    yield from mechanism.filing_problems()
    if not mechanism.all_groups:
        yield Problem.about("groups", "is empty.", "Add a group.")
    yield from _of_liability(mechanism)
    for key in ("deferral_interest", "amortization_interest"):
        for item in getattr(mechanism, key).dated:
            if item.value not in interest:
                yield Problem(f"there is no [interest.{item.value}].", suggest(item.value, interest), place=key)
    for key, setting in mechanism.accounts.items():
        for code in sorted({item.value for item in setting.dated} - general):
            remedy = f"Add it under [accounts]. {suggest(code, general)}"
            yield Problem(f"{code} is not in the chart.", remedy, place=f"accounts.{key}")
    for name, group in mechanism.all_groups.items():
        if not NAME.fullmatch(name):
            yield Problem("a name has only letters, digits and hyphens.", "Rename it.", place=f"groups.{name}")
        yield from (under(f"groups.{name}", problem) for problem in _of_group(group))
        yield from mechanism.never_summed(group.year_so_far, f"groups.{name}")


def _of_liability(mechanism: Mechanism) -> Iterator[Problem]:
    if mechanism.liability() is None:
        keys = {EARNINGS, "cap_counts_refund", *(() if mechanism.has_annual(SHARED) else ["earnings_interest_from"])}
        for key in sorted(mechanism.keys_given & keys):
            yield Problem.about(
                key, f"does not apply: this {mechanism.kind} mechanism defers no earnings.", "Take it out."
            )
        return
    if EARNINGS in mechanism.all_groups:
        remedy = f"Choose another; its opening balances go under [mechanisms.{mechanism.name}.{EARNINGS}]."
        yield Problem("that name is kept for the earnings liability.", remedy, place=f"groups.{EARNINGS}")
    opening, key = mechanism.earnings.opening, f"{EARNINGS}.opening"
    if opening.deferral:
        yield Problem.about(f"{key}.deferral", "does not apply to excess earnings.", "Give them as pending.")
    if opening.pending > 0:
        yield Problem.about(
            f"{key}.pending", "is a debit.", "Excess earnings are owed to customers: give them with a minus sign."
        )


def _of_group(group: Group) -> Iterator[Problem]:
    listed = {code for item in group.schedules.dated for code in item.value}
    if not listed:
        if group.amortization_rate and not group.schedules.blank:
            yield Problem.about("schedules", "is missing, and amortization_rate needs it.", "Add it.")
        return
    rated = {code for item in group.amortization_rate.dated if isinstance(item.value, dict) for code in item.value}
    for code in sorted(rated - listed):
        yield Problem(f"{code} is not one of its schedules.", suggest(code, listed), place="amortization_rate")


def of_riders(riders: Mapping[str, Rider], mechanisms: Collection[str], derived: set[str]) -> Iterator[Problem]:
    for name, rider in riders.items():
        if bool(rider.amortizes) == bool(rider.rate or rider.rate.blank):
            yield Problem.about(
                f"riders.{name}", "needs either a rate, or in `amortizes` the mechanism whose rate it bills."
            )
        elif rider.amortizes and (rider.amortizes not in derived or is_sub_account(rider.amortizes)):
            remedy = suggest(rider.amortizes, mechanisms)
            fault = "is only one stage of an account" if rider.amortizes in derived else "is unknown"
            yield Problem(f"{rider.amortizes} {fault}.", remedy, place=f"riders.{name}.amortizes")


def of_schedules(
    known: list[str], mapping: ImportMap, riders: Mapping[str, Rider], taxes: Mapping[str, Tax]
) -> Iterator[Problem]:
    named = {f"import.schedules.{theirs}": [ours] for theirs, ours in mapping.schedules.items()}
    named |= {f"taxes.{name}.schedules": list(tax.schedules) for name, tax in taxes.items()}
    for name, rider in riders.items():
        by_schedule = (code for item in rider.rate.dated if isinstance(item.value, dict) for code in item.value)
        named[f"riders.{name}"] = [*rider.schedules, *by_schedule]
    for key, codes in named.items():
        for code in codes:
            if code not in known:
                yield Problem(f"schedule {code} is unknown.", suggest(code, known), place=key)
