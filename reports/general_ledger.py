"""What passes between the book and the general ledger: the month's upload, and the tie-out of balances."""

from collections import Counter
from collections.abc import Mapping
from datetime import date

from accounts.chart.sub_accounts import (
    balancing,
    belongs,
    by_balancing_account,
    in_order,
    is_sub_account,
    presented_under,
)
from accounts.tariff.company import GlColumn, GlLayout
from ledger.errors import Refused, counted
from ledger.money import dollars, money
from ledger.months import Month
from ledger.records import Account, Entry, Posting
from reports.journal import entries_in, sides
from reports.model import Masthead, Report, Row, Table, Value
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


def upload(scope: Scope, chart: Mapping[str, Account], layout: GlLayout, summed: bool) -> Report:
    """`chart` is today's, since ledger numbers are often added after the first close."""
    scope.require_closed("The upload")
    month, in_month = scope.last, entries_in(scope)
    entries = [entry for entry in in_month if entry.kind != "opening"]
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
    if len(entries) < len(in_month):
        report.warnings.append("Opening balances are left out, since the general ledger has them already.")
    if unmapped := sorted(
        {chart[p.account].ferc for entry in entries for p in entry.postings if not chart[p.account].ledger_number}
    ):
        report.warnings.append(
            f"book.toml gives no ledger_number under [accounts] for {', '.join(unmapped)}, so FERC's numbers stand in."
        )

    def workbook() -> bytes:
        from reports.excel.plain import upload_workbook

        totals: list[Row] = [("Lines", len(rows)), ("Debits", dollars(debits)), ("Credits", dollars(credits))]
        return upload_workbook(report, Table("Control totals", ("control", "total"), totals))

    report.workbook = workbook
    return report


def tieout(scope: Scope, chart: Mapping[str, Account], name: str, theirs: dict[tuple[Month, str], int]) -> Report:
    rows: list[Row] = []
    earliest = scope.book.first_month.plus(-1)
    for month in sorted({month for month, _ in theirs}):
        if not earliest <= month <= scope.open_month or scope.open_month == scope.book.first_month:
            closed = (
                f"from {earliest} to {scope.open_month}"
                if scope.open_month > scope.book.first_month
                else "once its first month is closed"
            )
            raise Refused(
                f"{name} has balances for {month}, but the book has them only {closed}. Take those rows out, or "
                "close the months."
            )
        balances, named = scope.today.balances(month), [account for each, account in theirs if each == month]
        whole = by_balancing_account(balances)

        def under(code: str, account: str, whole: dict[str, int] = whole, named: list[str] = named) -> bool:
            if is_sub_account(code) and {"254", chart["254"].ledger_number} & set(named):
                # This general ledger keeps credit balances under 254, as they are presented.
                shown = chart[presented_under(chart[code], whole[balancing(code)])]
                if (
                    shown.code != chart[code].ferc
                    and chart[code].ledger_number == chart[chart[code].ferc].ledger_number
                ):
                    return belongs(code, account) or account in (shown.code, shown.ledger_number)
            return belongs(code, account) or account in (chart[code].ferc, chart[code].ledger_number)

        for account in named:
            ours = sum(cents for code, cents in balances.items() if under(code, account))
            off = ours - theirs[month, account]
            rows.append(
                (
                    month,
                    account,
                    dollars(ours),
                    dollars(theirs[month, account]),
                    dollars(off),
                    "differs" if off else "agrees",
                )
            )
        absent: Counter[str] = Counter()
        for code in sorted(filter(is_sub_account, balances), key=in_order):
            if scope.has(code) and not any(under(code, account) for account in named):
                absent[chart[code].ledger_number or code] += balances[code]
        rows += [
            (month, account, dollars(cents), None, None, "not in the file")
            for account, cents in absent.items()
            if cents
        ]
    off_count = sum(row[-1] != "agrees" for row in rows)
    verdict = (
        f"{off_count} of {counted(len(rows), 'balance')} do not agree. A difference is the book less the general "
        "ledger."
    )
    notes = [verdict if off_count else f"All {counted(len(rows), 'balance')} agree to the cent."]
    if any(row[-1] == "not in the file" for row in rows):
        notes.append("Add the balances that are not in the file, or tie out only some with --account.")
    table = Table("rows", ("month", "account", "book", "general_ledger", "difference", "result"), rows, keys=2)
    report = Report(f"Tie-out to {name}", Masthead(scope.book.name), [table], notes, differs=bool(off_count))
    if any(month == scope.open_month for month, _ in theirs):
        report.warnings.append(
            f"{scope.open_month} is still open, so the book lacks its deferrals, amortization and interest."
        )
    return report
