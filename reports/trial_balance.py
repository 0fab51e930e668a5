"""The trial balance."""

from accounts.chart.sub_accounts import balancing, by_balancing_account, in_order, is_sub_account, presented_under
from reports.balances import of_whole_accounts, owing
from reports.fiscal_year import RETAINED, after_closing, closed_to_equity
from reports.journal import sides
from reports.model import Report, Row, Table, Total, sums
from reports.scope import Scope
from reports.wording.names import Names


def trial_balance(scope: Scope, fiscal_year_ends: int | None) -> Report:
    closed = closed_to_equity(scope.reader, scope.last, fiscal_year_ends)
    balances, chart = after_closing(scope.reader.balances(scope.last), closed), {RETAINED.code: RETAINED} | scope.chart
    whole, found = by_balancing_account(balances), [code for code in balances if scope.has_at(code, scope.last)]
    rows: list[Row] = []
    for code in sorted(found, key=in_order):
        under = presented_under(chart[code], whole[balancing(code)]) if is_sub_account(code) else chart[code].ferc
        rows.append((code, *sides(balances[code]), chart[code].name, under, chart[code].ledger_number))
    rows.append(Total(("Total", *sums(rows, range(1, 3)), "", "", "")))
    table = Table("rows", ("account", "debit", "credit", "name", "ferc_account", "ledger_number"), rows)

    def layout() -> list[Table]:
        named: list[Row] = [
            (
                code if is_sub_account(str(code)) or not under else f"{code} {name}",
                under,
                number,
                None if credit else debit,
                credit or None,
            )
            for code, debit, credit, name, under, number in table.data
        ]
        named.append(Total(("Total", "", "", *rows[-1][1:3])))
        return [
            Table("rows", ("account", "ferc", "ledger_number", "debit", "credit"), named, if_used=("ledger_number",))
        ]

    notes = [line.text for line in owing(of_whole_accounts(balances, found), chart, "{code}")]
    if closed:
        notes.append(
            f"Income and expense accounts hold this fiscal year only. Earlier years' are closed to {RETAINED.code}, "
            "which is not an entry."
        )
    report = Report("Trial balance", scope.masthead(f"at the end of {scope.last.name}"), [table], notes, layout)
    report.names = Names.of(chart)
    report.warnings += scope.presented_elsewhere()
    return report
