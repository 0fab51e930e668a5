"""A month's journal, laid out for upload to the general ledger."""

from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import date
from typing import NamedTuple

from accounts.chart.ferc_accounts import OPENING, brings_in, company_account
from accounts.chart.reclassified import months_of_lines
from accounts.chart.sub_accounts import is_sub_account
from accounts.close.chart_by_month import Charts
from accounts.tariff.book_toml import Tariff
from accounts.tariff.company import GlColumn, GlLayout
from ledger.errors import counted
from ledger.money import dollars, money
from ledger.months import Month
from ledger.records import Account, Entry
from reports.journal import entries_in, sides
from reports.model import Masthead, Report, Row, Table, Value
from reports.renumbering import Carried, carried_across
from reports.scope import Scope

_DEFAULT_COLUMNS = ("entry", "date", "account", "debit", "credit", "memo")
_DATES = {"YYYY-MM-DD": "%Y-%m-%d", "MM/DD/YYYY": "%m/%d/%Y", "YYYYMMDD": "%Y%m%d"}


class Line(NamedTuple):
    account: Account
    cents: int
    memo: str


Lines = tuple[Entry, list[Line]]


def _lines(entry: Entry, charts: Charts) -> Lines:
    """General ledgers reject a line of 0.00."""
    postings = zip(entry.postings, months_of_lines(entry), strict=True)
    return entry, [
        Line(charts.of(at)[code], cents, memo or entry.memo) for (code, cents, memo), at in postings if cents
    ]


def _renumbering(carried: Carried, month: Month) -> Lines:
    old, new, cents = carried
    memo = f"{new.code}: The balance moves from {company_account(old)} to {company_account(new)}"
    entry = Entry(month.first_day.isoformat(), "renumbering", "", memo, ())
    return entry, [Line(new, cents, memo), Line(old, -cents, memo)]


def by_company_account(lines: Iterable[Line], memo: str) -> list[Line]:
    """One line for each. Any of its own accounts stands for it."""
    cents: Counter[str] = Counter()
    standing: dict[str, Account] = {}
    for line in lines:
        standing.setdefault(company_account(line.account), line.account)
        cents[company_account(line.account)] += line.cents
    return [Line(standing[number], cents[number], memo) for number in sorted(standing) if cents[number]]


def _summed(entries: list[Lines], month: Month) -> Lines:
    entry = Entry(month.last_day.isoformat(), "summary", "", f"Regulatory deferrals for {month.name}", ())
    return entry, by_company_account((line for _, lines in entries for line in lines), entry.memo)


def _about(carried: list[Carried], scope: Scope, tariff: Tariff) -> Iterator[str]:
    sums: Counter[tuple[str, str]] = Counter()
    for old, new, cents in carried:
        sums[company_account(old), company_account(new)] += cents
    for (was, now), cents in sums.items():
        yield f"The upload moves a balance of {money(cents)} from {was} to {now}. Do not move it by hand as well."
    if tariff.fiscal_year_ends is None and any(each.new.type in ("income", "expense") for each in carried):
        yield (
            f"book.toml has no fiscal_year_ends, so an income or expense account moves with all that it has gathered "
            f"since {scope.book.first_month}. Give it, and only this fiscal year's part moves."
        )


def _left_out(entries: list[Entry]) -> Iterator[str]:
    if entries:
        numbers = ", ".join(str(entry.number) for entry in entries)
        yield f"Opening balances are left out, since the general ledger has them already: entry {numbers}."
    for entry in entries:
        accounts = {line.account for line in entry.postings if line.cents and not is_sub_account(line.account)}
        if others := sorted(accounts - {OPENING}):
            yield (
                f"Entry {entry.number} is left out whole, with its lines to {', '.join(others)}. If the general ledger "
                f"lacks those, reverse it, and post them in an entry that does not name {OPENING}."
            )


def upload(scope: Scope, tariff: Tariff, summed: bool) -> Report:
    scope.require_closed("The upload")
    month, in_month = scope.last, entries_in(scope)
    charts = Charts(scope.today, tariff)
    carried = carried_across(scope, charts, in_month, tariff.fiscal_year_ends)
    entries = [_renumbering(each, month) for each in carried]
    entries += [_lines(entry, charts) for entry in in_month if not brings_in(entry)]
    accounts = {line.account for _, lines in entries for line in lines}
    shown = [_summed(entries, month)] if summed else entries
    report = laid_out("General ledger upload", scope.masthead(), tariff.gl, month, shown, summed)
    report.warnings += _left_out(list(filter(brings_in, in_month)))
    report.warnings += _about(carried, scope, tariff)
    report.warnings += charts.unlike_the_close(month, {account.code for account in accounts})
    if unmapped := sorted({account.ferc for account in accounts if not account.ledger_number}):
        report.warnings.append(
            f"book.toml gives no ledger_number under [accounts] for {', '.join(unmapped)}, so FERC's numbers stand in."
        )
    return report


def laid_out(
    title: str, masthead: Masthead, layout: GlLayout, month: Month, entries: list[Lines], summed: bool
) -> Report:
    """In the company's columns, with control totals."""
    columns = layout.columns or {name: GlColumn(name) for name in _DEFAULT_COLUMNS}
    rows: list[Row] = []
    debits = credits = 0
    for entry, lines in entries:
        for account, cents, memo in lines:
            debit, credit = sides(cents)
            fields: dict[str, Value] = {
                "entry": entry.number or entry.reference or month,
                "date": date.fromisoformat(entry.date).strftime(_DATES[layout.date_format]),
                "month": max(month, entry.month),
                "account": company_account(account),
                "ferc_account": account.ferc,
                "sub_account": account.code if is_sub_account(account.code) and not summed else "",
                "debit": debit,
                "credit": credit,
                "amount": dollars(cents),
                "memo": memo,
                "kind": entry.kind,
                "cite": entry.cite,
            }
            rows.append([fields[column.field] if column.field else column.text for column in columns.values()])
            debits, credits = debits + max(cents, 0), credits + max(-cents, 0)
    notes = [
        f"Control totals for {month}: {counted(len(rows), 'line')}, debits {money(debits)}, credits {money(credits)}."
    ]
    report = Report(title, masthead, [Table("rows", list(columns), rows)], notes)

    def workbook() -> bytes:
        from reports.render.excel.plain import upload_workbook

        totals: list[Row] = [("Lines", len(rows)), ("Debits", dollars(debits)), ("Credits", dollars(credits))]
        return upload_workbook(report, Table("Control totals", ("control", "total"), totals))

    report.workbook = workbook
    return report
