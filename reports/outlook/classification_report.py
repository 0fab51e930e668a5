"""Each balancing account as the balance sheet shows it."""

from collections.abc import Iterator
from typing import NamedTuple

from accounts.chart.sub_accounts import by_balancing_account, presented_under
from accounts.outlook.classification import Classified, Vintage
from accounts.outlook.later_corrections import Corrections
from accounts.outlook.not_yet_booked import NotYetBooked
from ledger.money import dollars, money
from ledger.records import Record
from reports.model import Masthead, Report, Row, Table, Text, Total, dollars_if_any, sums
from reports.outlook.not_in_the_balances import corrections_table, not_yet_booked_table
from reports.rollforward.lines import SIGNS
from reports.scope import Scope

_COLUMNS = ("account", "presented_under", "balance", "current", "non_current", "reserve", "deferred_tax")
_YEARS = ("account", "year_ended", "amount", "collected_in_time", "reserve", "collected_in")
JUDGMENT = (
    "The balances are the ledger's. Their split and the reserve rest on a projection with no new deferrals, and are "
    "the company's judgment, which this report supports."
)


class Classification(NamedTuple):
    scope: Scope
    head: Record  # the newest record that it reads
    accounts: list[Classified]
    assumptions: list[str]
    corrections: Corrections

    @property
    def masthead(self) -> Masthead:
        return Masthead.sealed_by(self.head, self.scope.book.name, f"at the end of {self.scope.last.name}")

    def presented_under(self, each: Classified) -> str:
        return presented_under(self.scope.held(f"{each.account}.pending", each.month), each.balance)


def _collected_in(each: Classified, year: Vintage) -> str:
    if year.left_by_rounding:
        return f"{year.collected_in}, but for {money(year.left_by_rounding)} that the rate's rounding leaves"
    return year.collected_in or f"after {max(each.amortized)}"


def _years_of(each: Classified) -> Iterator[Row]:
    for year in each.vintages():
        amounts = map(dollars, (year.amount, year.in_time, year.in_time - year.amount))
        yield each.account, year.year_end, *amounts, _collected_in(each, year)
    if each.not_yet_booked and (never := each.never_collected):
        yield each.account, None, *map(dollars, (never, 0, -never)), f"never: {_fate(each.not_yet_booked)}"


def _fate(coming: NotYetBooked) -> str:
    fates = {
        "disallowed": coming.disallowed,
        "written off": coming.written_off,
        "shared": coming.shared,
        "reversed": coming.reversed - coming.moved,
    }
    return " or ".join(fate for fate, cents in fates.items() if cents > 0) or "written off"


def _years(found: Classification) -> Table:
    rows = [row for each in found.accounts for row in _years_of(each)]
    by = f", and what is collected by the end of {found.accounts[0].deadline.name}" if rows else ""
    return Table("years", _YEARS, rows, f"Each fiscal year's part of the balance{by} (projected)", keys=2)


def classification_report(found: Classification) -> Report:
    month, accounts = found.scope.last, found.accounts
    balances = found.scope.reader.balances(month)
    rows: list[Row] = [
        (
            each.account,
            found.presented_under(each),
            *map(dollars_if_any, (each.balance, each.current, each.non_current, each.reserve, each.deferred_tax)),
        )
        for each in accounts
    ]
    has_tax = any(each.income_tax_percent is not None for each in accounts)
    total = Total(("Total", "", *sums(rows, range(2, 6)), *(sums(rows, range(6, 7)) if has_tax else [None])))
    table, years = Table("rows", _COLUMNS, [*rows, total] if rows[1:] else rows), _years(found)
    coming = not_yet_booked_table(accounts)
    corrected = corrections_table(found.corrections, by_balancing_account(balances), found.scope.open_month)
    assumed = Table("assumptions", ("assumption",), [(each,) for each in found.assumptions])
    notes = [JUDGMENT, *(f"Assumed: {found.scope.book.unit.worded(each)}" for each in found.assumptions)]
    if not has_tax:
        notes.append(f"book.toml gives no income_tax_percent for {month}, so deferred tax is left empty.")
    notes.append("It reads the forecast and the filings as at its seal. Give that seal for the same report later.")

    def layout() -> list[Table | Text]:
        return [table, *(each.for_people() for each in (corrected, coming, years) if each.rows), Text(SIGNS)]

    def workbook() -> bytes:
        from reports.outlook.classification_workbook import classification_workbook

        return classification_workbook(report, accounts, balances)

    def page() -> str:
        from reports.outlook.page import page_html

        return page_html(report)

    report = Report(
        "Classification",
        found.masthead,
        [table, years, assumed, coming, corrected],
        notes,
        layout,
        workbook=workbook,
        in_csv=table,
        page=page,
        names=found.scope.names,
    )
    return report
