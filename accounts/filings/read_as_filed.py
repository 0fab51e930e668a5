"""PRIOR reads a filing's figures as they were filed. No edit, note or correction reaches them, so each must say so."""

from collections.abc import Iterator

from accounts.calculation.workpaper import Workpaper
from accounts.close.history import History
from accounts.filings.corrected_years import YearAgain, may_have_changed
from accounts.filings.filed_terms import ADD_THE_DIFFERENCE
from accounts.formulas.annual import as_prior_reads, label_of
from accounts.formulas.declared import OF_THE_FILING, spelled
from accounts.mechanisms.mechanism import Mechanism
from ledger.figures import Figure
from ledger.money import money
from ledger.months import Month


def read_by_prior(terms: Mechanism, as_of: Month) -> list[str]:
    """The figures of the filing for that date that a later one's formulas read."""
    items = (item for step in terms.annual.values() for item in step.dated)
    trees = (item.value.tree for item in items if item.until is None or item.until > as_of.last_day)
    names = {name for tree in trees for node in tree.walk() if node.text == "PRIOR" for name in node.parts[0].names()}
    return sorted(name for name in names if name in OF_THE_FILING or spelled(name, terms.annual))


def both_figures(name: str, was: Figure | None, now: Figure | None) -> str:
    """Empty if they agree. PRIOR itself warns of a figure that a filing lacks."""
    if was is None or now is None or was.value == now.value:
        return ""
    is_in_cents = all((each.value * 100).denominator == 1 for each in (was, now))
    old, new = (money(each.cents) if is_in_cents else f"{each.decimal(6):,f}" for each in (was, now))
    return f"{name} at {new}, not {old}"


def warn_of_figures_read_as_filed(history: History, paper: Workpaper, terms: Mechanism) -> None:
    """In the first filing after the correction."""
    if paper.is_tested and not paper.is_computed_again and not paper.problems:
        paper.warnings += _changed_by_a_second_test(history, paper, terms)


def _changed_by_a_second_test(history: History, paper: Workpaper, terms: Mechanism) -> Iterator[str]:
    years: dict[int, YearAgain] = {}
    names = read_by_prior(terms, paper.as_of.plus(-1))
    for account in paper.accounts_filed() if names else ():
        code, earlier = account.code, paper.earlier(account)
        for order in earlier:
            if order.as_of in paper.untested or not may_have_changed(history, order, earlier[-1]):
                continue
            if order.record not in years:
                years[order.record] = YearAgain(history, paper, order, shown=False)
            filed, year = history.filed(order), years[order.record]
            for name in names:
                was = as_prior_reads(filed, terms.name, code, name)
                is_ordered = filed.get(code, f"ordered {label_of(name)}") or filed.get(
                    code, f"{label_of(name)}, as ordered"
                )
                if not is_ordered and (both := both_figures(name, was, year.figure(account, name))):
                    yield (
                        f"{code}: tested again, the {order.name} has {both}. PRIOR still reads it as filed, so this "
                        f"filing and later ones may be wrong. To count it, {ADD_THE_DIFFERENCE} in this filing only, "
                        "less any of it that an earlier filing added."
                    )
