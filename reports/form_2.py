"""FERC Form 2, pages 232 and 278: other regulatory assets (182.3) and other regulatory liabilities (254)."""

from collections import Counter, defaultdict

from accounts.calculation.balancing import Balancing
from accounts.calculation.orders import KINDS, Orders
from accounts.chart.sub_accounts import CORRECTION, balancing, by_balancing_account
from accounts.close.history import stored_tariff
from ledger.money import dollars
from ledger.months import Month
from reports.model import Report, Row, Table, Total, sums
from reports.scope import Scope

_PAGES = {
    1: ("232", "Other regulatory assets (Account 182.3)"),
    -1: ("278", "Other regulatory liabilities (Account 254)"),
}
_FIGURES = ("opening", "debits", "credits", "reclassified", "closing", "recovered_or_refunded", "unrecoverable")
_NOTES = [
    "Balances are positive on their own page. An account that changes side is on both: its debits and credits stand "
    "on the page where it began, and its closing balance is reclassified to the other, which is not an entry.",
    "Recovered or refunded, and unrecoverable, are parts of the debits and credits. Moves between an account's "
    "stages are left out.",
]


def _period(scope: Scope, account: Balancing, orders: Orders) -> str:
    """The amortization period in force at the end of the report."""
    if order := orders.rate_order(account.code, scope.last):
        until = order.last_day(account.code)
        return f"{order.effective} to {Month.of(until) if until else order.effective.plus(order.recovery_months - 1)}"
    dated = account.own.amortization_rate.dated
    rates = [item for item in dated if item.start is None or item.start <= scope.last.last_day]
    if not rates:
        return "not set by a rate"
    start, until = rates[-1].start, rates[-1].until
    begins = Month.of(start) if start else "in rates"
    return f"{begins} to {Month.of(until)}" if until else f"{begins} until replaced"


def _activity(
    scope: Scope, accounts: list[str]
) -> tuple[dict[tuple[int, str], Counter[str]], dict[tuple[int, str], set[str]]]:
    """Cents in the ledger's sign, and the accounts charged, by side and account."""
    figures: defaultdict[tuple[int, str], Counter[str]] = defaultdict(Counter)
    charged: defaultdict[tuple[int, str], set[str]] = defaultdict(set)
    opening, closing = (
        Counter(by_balancing_account(scope.reader.balances(month))) for month in (scope.first.plus(-1), scope.last)
    )
    entries = list(scope.reader.entries(scope.first, scope.last))
    for account in accounts:
        side = -1 if (opening[account] or closing[account]) < 0 else 1
        here = figures[side, account]
        here["opening"] = opening[account]
        for entry in entries:
            cents = sum(line.cents for line in entry.postings if balancing(line.account) == account)
            kind = entry.kind.removesuffix(CORRECTION)
            here["debits" if cents > 0 else "credits"] += abs(cents)
            if kind == "amortization":
                here["recovered_or_refunded"] -= cents
            elif kind in ("write-off", "disallowance"):
                here["unrecoverable"] -= cents
            if cents * side < 0:
                charged[side, account] |= {
                    scope.chart[line.account].ferc for line in entry.postings if balancing(line.account) != account
                }
        if closing[account] * side < 0:
            here["reclassified"] = -closing[account]
            figures[-side, account].update(reclassified=closing[account], closing=closing[account])
        else:
            here["closing"] = closing[account]
    return figures, charged


def form_2(scope: Scope) -> Report:
    scope.require_closed("Form 2")
    assert scope.close is not None
    tariff = stored_tariff(scope.reader, scope.close)
    orders, selected = Orders(scope.reader.records(*KINDS)), set(map(balancing, scope.sub_accounts()))
    accounts = {
        code: each
        for code, each in tariff.balancing_accounts().items()
        if each.ferc in ("182.3", "254") and code in selected
    }
    figures, charged = _activity(scope, list(accounts))
    rows: list[Row] = []
    pages = []
    for side, (page, title) in _PAGES.items():
        on_page: list[Row] = []
        for code, account in accounts.items():
            cents = figures.get((side, code), Counter())
            if any(cents.values()):
                description = (
                    tariff.accounts[code].name if code in tariff.accounts and tariff.accounts[code].name else code
                )
                amounts = [dollars(cents[name] * (1 if name in ("debits", "credits") else side)) for name in _FIGURES]
                words = (
                    _period(scope, account, orders),
                    tariff.mechanism_of(code).cite,
                    ", ".join(sorted(charged[side, code] - {""})),
                )
                on_page.append((description, *words, *amounts))
                rows.append((page, code, *on_page[-1]))
        if on_page:
            on_page.append(Total(("Total", "", "", "", *sums(on_page, range(4, 11)))))
        pages.append((f"Page {page}: {title}", on_page))
    columns = ("description", "amortization_period", "citation", "account_charged", *_FIGURES)
    shown = [Table(title[:8], columns, each, title, if_used=("reclassified",)) for title, each in pages]
    table = Table("rows", ("page", "account", *columns), rows)
    report = Report("FERC Form 2", scope.masthead(), [table], _NOTES, lambda: shown)

    def workbook() -> bytes:
        from reports.render.excel.plain import plain_workbook

        return plain_workbook(report, shown)

    report.workbook = workbook
    return report
