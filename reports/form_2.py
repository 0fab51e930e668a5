"""FERC Form 2, pages 232 and 278: other regulatory assets (182.3) and other regulatory liabilities (254)."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import KINDS, Orders
from accounts.chart.ferc_accounts import GAS_COSTS_ACCOUNT
from accounts.chart.sub_accounts import balancing
from accounts.close.as_stored import stored_tariff
from accounts.tariff.book_toml import Tariff
from ledger.money import dollars
from ledger.months import Month
from reports.form_2_movements import Movements, movements, on_the_form
from reports.journal import entries_by_account
from reports.model import Report, Row, Table, Total, sums
from reports.scope import Scope


class _Page(NamedTuple):
    number: str
    title: str
    side: int
    columns: tuple[str, ...]


_LETTERS = "abcdefghi"
_ASSETS = _Page(
    "232",
    "Other regulatory assets (Account 182.3)",
    1,
    (
        "(a) Description",
        "(b) Amortization period",
        "(c) Citation",
        "(d) Opening",
        "(e) Debits",
        "(f) Account charged",
        "(g) Recovered",
        "(h) Deemed unrecoverable",
        "(i) Closing",
    ),
)
_LIABILITIES = _Page(
    "278",
    "Other regulatory liabilities (Account 254)",
    -1,
    (
        "(a) Description",
        "(b) Opening",
        "(c) Account credited",
        "(d) Refunded",
        "(e) Deemed non-refundable",
        "(f) Credits",
        "(g) Closing",
    ),
)
_WORDS = ("description", "amortization_period", "citation", "account_charged")
_FIGURES = ("opening", "debits", "credits", "reclassified", "closing", "recovered_or_refunded", "unrecoverable")
# Where 18 CFR 201 takes an asset that will not be recovered, and a liability that will not be refunded.
_LOSSES = {"426.5", "435", "421", "434"}
_NO_PERIOD = "not set by a rate"
_NOTES = [
    "Balances are positive on their own page. On page 232, (d) + (e) - (g) - (h) = (i). On page 278, "
    "(b) - (d) - (e) + (f) = (g). Our choice: all other movements are netted into 232's (e) and 278's (f).",
    "A correction counts as what it corrects, and a manual entry against a write-off account, such as 426.5, as "
    "unrecoverable or non-refundable. The roll-forward has both under Adjusted. Moves between stages are left out.",
    "An account that changes side is on both pages: its movements stand on the page where it began, and its closing "
    "balance is reclassified to the other, which is not an entry.",
]


def _period(scope: Scope, account: Balancing, orders: Orders) -> str:
    """The amortization period in force at the end of the report."""
    if order := orders.rate_order(account.code, scope.last):
        until = order.last_day(account.code)
        return f"{order.effective} to {Month.of(until) if until else order.effective.plus(order.recovery_months - 1)}"
    dated = account.own.amortization_rate.dated
    rates = [item for item in dated if item.start is None or item.start <= scope.last.last_day]
    if not rates:
        return _NO_PERIOD
    start, until = rates[-1].start, rates[-1].until
    begins = Month.of(start) if start else "in rates"
    return f"{begins} to {Month.of(until)}" if until else f"{begins} until replaced"


def _losses(scope: Scope, tariff: Tariff, account: Balancing) -> set[str]:
    """An account that takes the mechanism's ordinary entries too does not tell a write-off from those."""
    sides = {tariff.mechanism_of(account.code).accounts_in(month, account) for month in scope.months}
    ordinary = {
        code for each in sides for code in (each.deferral, each.amortization, each.interest(1), each.interest(-1))
    }
    return (_LOSSES | {each.disallowed for each in sides}) - ordinary


def _by_side(moved: Movements) -> Iterator[tuple[int, Movements, int]]:
    """Each side that the account is on, with its movements there and what is reclassified to there."""
    crossed = moved.closing if moved.closing * moved.side < 0 else 0
    if moved.opening or moved.debits or moved.credits:
        yield moved.side, moved, -crossed
    if crossed:
        yield -moved.side, Movements(), crossed


def _numbers(scope: Scope, codes: set[str]) -> str:
    return ", ".join(sorted({scope.chart[code].ferc for code in codes} - {""}))


def _rows(scope: Scope, page: _Page, words: tuple[str, str, str], moved: Movements, crossed: int) -> tuple[Row, Row]:
    """The account in the ledger's terms, and in the page's lettered columns."""
    signed = (moved.opening, crossed, moved.closing + crossed, moved.recovered, moved.unrecoverable)
    opening, reclassified, closing, recovered, lost = (dollars(cents * page.side) for cents in signed)
    reduced_against = _numbers(scope, moved.credited_against if page is _ASSETS else moved.debited_against)
    gross = (dollars(moved.debits), dollars(moved.credits))
    plain = (*words, reduced_against, opening, *gross, reclassified, closing, recovered, lost)
    added, charged = closing - opening + recovered + lost, _numbers(scope, moved.written_off_against)
    if page is _ASSETS:
        return plain, (*words, opening, added, charged, recovered, lost, closing)
    description, period, _ = words
    described = description if period == _NO_PERIOD else f"{description} (amortized {period})"
    return plain, (described, opening, charged, recovered, lost, added, closing)


def _page_table(page: _Page, rows: list[Row]) -> Table:
    if rows:
        pairs = zip(rows[0], sums(rows, range(len(page.columns))), strict=True)
        totals = [total if isinstance(first, Decimal) else "" for first, total in pairs]
        rows = [*rows, Total(("Total", *totals[1:]))]
    return Table(f"Page {page.number}", page.columns, rows, f"Page {page.number}: {page.title}")


def form_2(scope: Scope) -> Report:
    tariff = stored_tariff(scope.reader, scope.require_closed("Form 2"))
    orders, selected = Orders(scope.reader.records(*KINDS)), set(map(balancing, scope.sub_accounts()))
    opening, entries = on_the_form(scope)
    rows: dict[_Page, list[Row]] = {_ASSETS: [], _LIABILITIES: []}
    lettered: dict[_Page, list[Row]] = {_ASSETS: [], _LIABILITIES: []}
    touching = entries_by_account(entries)
    for code, account in tariff.balancing_accounts().items():
        if code not in selected:
            continue
        description = (code in tariff.accounts and tariff.accounts[code].name) or code
        words = (description, _period(scope, account, orders), tariff.mechanism_of(code).cite)
        losses = _losses(scope, tariff, account)
        for side, moved, crossed in _by_side(movements(code, opening.get(code, 0), touching[code], losses)):
            page = _ASSETS if side > 0 else _LIABILITIES
            plain, in_letters = _rows(scope, page, words, moved, crossed)
            rows[page].append((page.number, code, *plain, *in_letters, *[None] * (len(_LETTERS) - len(in_letters))))
            lettered[page].append(_rows(scope, page, (scope.names.account(code), *words[1:]), moved, crossed)[1])
    columns = ("page", "account", *_WORDS, *_FIGURES, *(f"column_{letter}" for letter in _LETTERS))
    table = Table("rows", columns, rows[_ASSETS] + rows[_LIABILITIES])
    shown = [_page_table(page, each) for page, each in lettered.items()]
    in_191 = sorted(
        {balancing(code) for code in scope.sub_accounts() if scope.held(code, scope.last).ferc == GAS_COSTS_ACCOUNT}
    )
    held = "; ".join(map(scope.names.account, in_191))
    elsewhere = [f"Account 191 is on neither page. It holds {held}."] if in_191 and not table.rows else []
    return Report("FERC Form 2", scope.masthead(), [table], _NOTES + elsewhere, lambda: shown)
