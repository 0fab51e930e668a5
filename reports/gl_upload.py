"""A month's journal, laid out for upload to the general ledger."""

from collections import Counter
from collections.abc import Iterator, Mapping
from datetime import date

from accounts.chart.ferc_accounts import OPENING, brings_in
from accounts.chart.sub_accounts import is_sub_account
from accounts.tariff.company import GlColumn, GlLayout
from ledger.errors import counted
from ledger.money import dollars, money
from ledger.months import Month
from ledger.records import Account, Entry, Posting
from reports.journal import entries_in, sides
from reports.model import Report, Row, Table, Value
from reports.scope import Scope

_DEFAULT_COLUMNS = ("entry", "date", "account", "debit", "credit", "memo")
_DATES = {"YYYY-MM-DD": "%Y-%m-%d", "MM/DD/YYYY": "%m/%d/%Y", "YYYYMMDD": "%Y%m%d"}


def company_account(account: Account) -> str:
    return account.ledger_number or account.ferc or account.code


def _summed(entries: list[Entry], chart: Mapping[str, Account], month: Month) -> Entry:
    """One entry, with one line for each company account. Any of its own accounts stands for it."""
    cents: Counter[str] = Counter()
    standing: dict[str, str] = {}
    for line in (line for entry in entries for line in entry.postings):
        cents[standing.setdefault(company_account(chart[line.account]), line.account)] += line.cents
    postings = tuple(
        Posting(standing[number], cents[standing[number]]) for number in sorted(standing) if cents[standing[number]]
    )
    return Entry(month.last_day.isoformat(), "summary", "", f"Regulatory deferrals for {month.name}", postings)


def _without_zeros(entry: Entry) -> Entry:
    """General ledgers reject a line of 0.00."""
    return entry._replace(postings=tuple(line for line in entry.postings if line.cents))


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


def upload(scope: Scope, chart: Mapping[str, Account], layout: GlLayout, summed: bool) -> Report:
    """`chart` is today's, since ledger numbers are often added after the first close."""
    scope.require_closed("The upload")
    month, in_month = scope.last, entries_in(scope)
    entries = [_without_zeros(entry) for entry in in_month if not brings_in(entry)]
    columns = layout.columns or {name: GlColumn(name) for name in _DEFAULT_COLUMNS}
    rows: list[Row] = []
    debits = credits = 0
    for entry in [_summed(entries, chart, month)] if summed else entries:
        for code, cents, memo in entry.postings:
            debit, credit = sides(cents)
            fields: dict[str, Value] = {
                "entry": entry.number or month,
                "date": date.fromisoformat(entry.date).strftime(_DATES[layout.date_format]),
                "month": month,
                "account": company_account(chart[code]),
                "ferc_account": chart[code].ferc,
                "sub_account": code if is_sub_account(code) and not summed else "",
                "debit": debit,
                "credit": credit,
                "amount": dollars(cents),
                "memo": memo or entry.memo,
                "kind": entry.kind,
                "cite": entry.cite,
            }
            rows.append([fields[column.field] if column.field else column.text for column in columns.values()])
            debits, credits = debits + max(cents, 0), credits + max(-cents, 0)
    notes = [
        f"Control totals for {month}: {counted(len(rows), 'line')}, debits {money(debits)}, credits {money(credits)}."
    ]
    report = Report("General ledger upload", scope.masthead(), [Table("rows", list(columns), rows)], notes)
    report.warnings += _left_out(list(filter(brings_in, in_month)))
    if unmapped := sorted(
        {chart[p.account].ferc for entry in entries for p in entry.postings if not chart[p.account].ledger_number}
    ):
        report.warnings.append(
            f"book.toml gives no ledger_number under [accounts] for {', '.join(unmapped)}, so FERC's numbers stand in."
        )

    def workbook() -> bytes:
        from reports.render.excel.plain import upload_workbook

        totals: list[Row] = [("Lines", len(rows)), ("Debits", dollars(debits)), ("Credits", dollars(credits))]
        return upload_workbook(report, Table("Control totals", ("control", "total"), totals))

    report.workbook = workbook
    return report
