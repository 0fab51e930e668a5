"""Wrong figures of release 1.0 that a new filing would put into rates."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from accounts.calculation.workpaper import Workpaper
from accounts.chart.sub_accounts import balancing, belongs
from accounts.close.history import History
from accounts.filings.request import compute
from accounts.old_faults import corrected_twice, old_rules, old_start
from accounts.old_faults.fault import Fault, named, too_much
from accounts.old_faults.old_rules import ByAccount
from ledger.errors import NextStep, Problem, Refused
from ledger.money import money

_HOLDS = "This filing's balances hold a wrong figure that release 1.0 of Trueup left."


def disclose_old_faults(history: History, paper: Workpaper) -> None:
    """Each is a warning, and a finding, which is stored with the workpaper."""
    for fault, effect, correction in _held(history, paper):
        cause = f"{_HOLDS} {fault.name}. {fault.cause}{effect}"
        paper.find(
            _subject(paper, fault.account), f"{cause} {correction}, and the filing should then be computed again."
        )
        then = "Then compute this filing again, and record it again if it is recorded."
        remedy = fault.remedy
        remedy = replace(remedy, words=f"{remedy} {then}") if isinstance(remedy, NextStep) else f"{remedy} {then}"
        paper.warnings.append(Problem(cause, remedy, place=fault.account))
    own = paper.order()
    orders = [*history.orders.without_approval(own.series, own.as_of).approved(own.mechanism), own]
    for doubt in (*corrected_twice.carried(history), *corrected_twice.of_filings(history, orders)):
        if doubt.account.partition(".")[0] == paper.terms.name:
            paper.find(_subject(paper, doubt.account), f"This filing's balances may be wrong: {doubt.cause}.")
            paper.warnings.append(doubt.problem(history.tariff.first_month))


def _subject(paper: Workpaper, account: str) -> str:
    """A finding is shown under its subject's steps, and a filing may have none for that account."""
    return next((code for code in paper.booked if belongs(account, code)), next(iter(paper.booked), paper.terms.name))


def disclose_misread(paper: Workpaper, files: list[Problem]) -> None:
    """As findings, since warnings are not stored."""
    for each in files:
        subject = next(iter(paper.booked), paper.terms.name)
        paper.find(subject, f"This filing's balances rest on a file that may have been misread. {each.cause}")


def _held(history: History, paper: Workpaper) -> Iterator[tuple[Fault, str, str]]:
    """With what each does to the request, where that is known, and what corrects it."""
    name = paper.terms.name
    found = list(old_rules.faults(history, name))
    mends, kept = old_rules.made_by_hand(history, name) if found else ({}, {})
    right = _under_todays_rules(history, paper, mends) if found else None
    for fault in found:
        if right is None:
            is_held, effect = fault.since is None or fault.since <= paper.as_of, ""
        else:
            is_held, effect = _differs(paper, right, fault.account), _on_the_request(paper, right, fault.account)
        if is_held:
            if effect:
                effect += _assumed(fault.account, found, mends, kept)
            else:
                effect = _at_the_balance_date(history, paper, fault, fault.account in kept)
            yield fault, effect, "A restatement under the new rules corrects it"
    for fault in old_start.compounded_too_early(history):
        if belongs(fault.account, name) and paper.as_of >= paper.terms.starts:
            yield fault, "", f"A restatement of the opening balance of {balancing(fault.account)} corrects it"


def _under_todays_rules(history: History, paper: Workpaper, mends: ByAccount) -> Workpaper | None:
    """The same filing once what was mended by hand is reversed, and all is restated. None where that is refused."""
    without = [entry for entries in mends.values() for entry in entries]
    with suppress(Refused):
        act = "" if paper.order().is_approval else "accrue"
        return compute(history.under_todays_rules(without), paper.name, paper.file, act=act, check_dates=False)
    return None


def _assumed(code: str, found: list[Fault], mends: ByAccount, kept: ByAccount) -> str:
    """What the request under today's rules takes for granted."""
    words = " That is for all of its wrong figures together." if sum(each.account == code for each in found) > 1 else ""
    if code in mends:
        words += f" It is with {named(mends[code], code)} reversed."
    if code in kept:
        words += f" It keeps {named(kept[code], code)}, and is wrong if that put any of this right."
    return words


def _at_the_balance_date(history: History, paper: Workpaper, fault: Fault, has_entries: bool) -> str:
    """A fault's own words are of the last close."""
    short = (fault.short or {}).get(paper.as_of)
    if not short or paper.as_of == history.open_month.plus(-1):
        return ""
    before = ", before any such entry" if has_entries else ""
    return f" At the end of {paper.as_of}, the filing's balance date, it is {too_much(short)}{before}."


def _differs(paper: Workpaper, right: Workpaper, account: str) -> bool:
    """The earnings liability may be set against any group's surcharge."""
    is_a_group = any(each.code == account for each in paper.terms.group_accounts())
    ours, theirs = paper.order(), right.order()
    return any(
        ours.figure(code, name).value != theirs.figure(code, name).value
        for code in ([account] if is_a_group else {*ours.figures, *theirs.figures})
        for name in {*ours.figures.get(code, ()), *theirs.figures.get(code, ())}
    )


def _on_the_request(paper: Workpaper, right: Workpaper, account: str) -> str:
    asked, should = (each.working.or_nothing(account, "requested").cents for each in (paper, right))
    if asked == should:
        return ""
    return (
        f" Under today's rules it would request {money(should)}, not {money(asked)}: "
        f"a difference of {money(abs(asked - should))}."
    )
