"""The classification as a workpaper, with live formulas over the ledger's balances and the projected run-off."""

from collections.abc import Mapping, Sequence
from decimal import Decimal

from accounts.chart.sub_accounts import STAGES
from accounts.outlook.classification import CURRENT_MONTHS, Classified
from ledger.money import dollars
from ledger.months import Month
from reports.model import Report, Row, Table, title_of
from reports.render.excel.plain import fill
from reports.render.excel.sheets import Excel, Live
from reports.rollforward.lines import SIGNS
from reports.workpapers.source_sheets import LEGEND

_ZERO = Decimal("0.00")
_BALANCE, _CURRENT, _NON_CURRENT, _RESERVE, _TAX, _PERCENT, _IN_THE_LEDGER, _TIE = range(2, 10)
_AMORTIZED, _OFFSET, _NET, _COLLECTED = range(2, 6)
_NOT_BOOKED = "These months are projected, with no new deferrals. None of their figures is in the ledger."
_CHOICES = (
    "A reserve is released as its collection comes within reach: the deadline moves on with the month's fiscal year.",
    "What a filing writes off or disallows comes off the fiscal years that deferred it, in proportion.",
    "Collections go to the oldest year first, and so to the balance before any interest that it has yet to earn.",
    "An offset against excess earnings counts as collected.",
    "What a filing has yet to take off a balance is never collected, so the reserve holds it, with its interest so "
    "far, less any reward on the same account.",
    "A manual entry that has since been reversed is taken off in the same way, so that an estimate of a write-off "
    "does not count twice. What it only moves to another group, or elsewhere on the balance sheet, is no loss: it "
    "counts as collected here, and as still to be collected in the group that gets it.",
    "A filing that was recorded on a correction that this month lacks takes off only what it would of the booked "
    "balance. A disallowance keeps its amount, as far as the booked request has room for it.",
    "The few dollars that a rounded rate leaves are reserved, but do not put off the month that collects a year.",
)


class _Workpaper:
    def __init__(self, report: Report, balances: Mapping[str, int]) -> None:
        self._balances, self._name, self.excel = balances, report.name_of, Excel(report.masthead)
        (table, years, *_), add = report.tables, self.excel.sheet
        self.main = add(report.title, report.title, f"The split and the reserve are projected. {SIGNS} {LEGEND}")
        self.main.headings([*map(title_of, table.columns), "Income tax percent", "Balance in the ledger", "Tie"], 1)
        self._years = add("Years", report.title, f"Collections go to the oldest year first. {LEGEND}", years.title)
        self._years.headings([*map(title_of, years.columns)], 2)
        self._run_off = add("Run-off", "The projected run-off", f"{_NOT_BOOKED} {LEGEND}")
        headings = ["Account", "Month", "Amortized", "Set against earnings, or moved", "Net so far", "Collected so far"]
        self._run_off.headings(headings, 2)
        self._ledger = add("Ledger", "Each sub-account's booked balance", LEGEND)
        self._ledger.headings(["Account", *map(title_of, STAGES), "Yet to be posted"], 1)
        self._next_month, self._next_year = self._run_off.first_row, self._years.first_row

    def add(self, row: int, each: Classified, presented_under: str, years: Sequence[Row]) -> None:
        main, ledger, run_off = self.main, self._ledger, self._run_off
        ledger.put(row, 0, self._name(each.account))
        held = [dollars(self._balances.get(f"{each.account}.{stage}", 0)) for stage in STAGES]
        ledger.put_row(row, [*held, dollars(each.yet_to_be_posted)], "input", 1)
        balance, current, non_current, reserve, _, percent, booked = (
            main.reference(row, column, main) for column in range(_BALANCE, _TIE)
        )
        stages = f"{ledger.reference(row, 1, main)}:{ledger.reference(row, len(STAGES), ledger)}"
        cells: list[Live | Decimal] = [
            Live(f"ROUND(SUM({stages}),2)", dollars(each.balance)),
            _ZERO,
            Live(f"ROUND({balance}-{current},2)", dollars(each.non_current)),
            _ZERO,
        ]
        months = self._add_run_off(each)
        if months:
            first, last = months[each.month.plus(1)], months[each.month.plus(CURRENT_MONTHS)]
            twelve = f"{run_off.reference(first, _AMORTIZED, main)}:{run_off.reference(last, _AMORTIZED, run_off)}"
            to_come = ledger.reference(row, len(STAGES) + 1, main)
            limits = f"-SUM({twelve}),{balance}+{reserve},{balance}+{to_come}"
            formula = f"ROUND(IF({balance}>0,MAX(MIN({limits}),0),MIN(MAX({limits}),0)),2)"
            cells[1] = Live(formula, dollars(each.current))
        if each.has_a_deadline:
            collected = run_off.reference(months[each.deadline], _COLLECTED, main)
            self._add_years(years, collected)
            formula = f"MIN(ROUND({collected}-{balance},2),0)"
            if each.never_collected:  # the last of its rows
                never = self._years.reference(self._next_year - 1, 2, main)
                formula = f"MIN(ROUND({collected}-{balance},2),-{never})"
            cells[3] = Live(formula, dollars(each.reserve))
        main.put_row(row, [self._name(each.account), presented_under, *cells])
        if each.deferred_tax is not None:
            # The inner rounding puts back an exact half cent that binary arithmetic leaves a hair short.
            formula = f"-ROUND(ROUND(({balance}+{reserve})*{percent}/100,7),2)"
            main.put(row, _TAX, Live(formula, dollars(each.deferred_tax)))
            main.put(row, _PERCENT, each.income_tax_percent, "input")
        tie = Live(f"ROUND({current}+{non_current}-{booked},2)", _ZERO)
        main.put_row(row, (dollars(each.balance), tie), start=_IN_THE_LEDGER)

    def _add_run_off(self, each: Classified) -> dict[Month, int]:
        """Returns each month's row. Only the months that its figures depend on are shown."""
        sheet, top, collected, net = self._run_off, self._next_month, each.collected(), 0
        last = max(each.amortized) if each.has_a_deadline else each.month.plus(CURRENT_MONTHS if each.balance else 0)
        rows = {month: row for row, month in enumerate(each.month.plus(1).through(last), top)}
        for month, row in rows.items():
            moved = each.amortized[month], each.offset.get(month, 0)
            sheet.put_row(row, (self._name(each.account), month))
            sheet.put(row, _AMORTIZED, dollars(moved[0]), "input")
            if each.has_a_deadline:
                net -= sum(moved)
                sheet.put(row, _OFFSET, dollars(moved[1]), "input")
                so_far = f"{sheet.reference(top, _AMORTIZED, sheet)}:{sheet.reference(row, _OFFSET, sheet)}"
                nets = f"{sheet.reference(top, _NET, sheet)}:{sheet.reference(row, _NET, sheet)}"
                most = Live(f"MAX({nets},0)", dollars(collected[month]))
                sheet.put_row(row, (Live(f"-ROUND(SUM({so_far}),2)", dollars(net)), most), start=_NET)
        self._next_month += len(rows) + bool(rows)
        return rows

    def _add_years(self, years: Sequence[Row], collected: str) -> None:
        sheet, older = self._years, ""
        for row, (account, year_end, amount, in_time, reserve, when) in enumerate(years, self._next_year):
            assert isinstance(in_time, Decimal) and isinstance(reserve, Decimal)
            own, own_in_time = sheet.reference(row, 2, sheet), sheet.reference(row, 3, sheet)
            sheet.put_row(row, (self._name(str(account)), year_end))
            sheet.put(row, 2, amount, "input")
            formula = f"MIN(MAX(ROUND({collected}{older},2),0),{own})"
            sheet.put(row, 3, Live(formula, in_time) if year_end else in_time)
            sheet.put_row(row, (Live(f"ROUND({own_in_time}-{own},2)", reserve), when), start=4)
            older += f"-{own}"
        self._next_year += len(years)

    def add_total(self, row: int, table: Table) -> None:
        main = self.main

        def above(column: int) -> str:
            return f"{main.reference(main.first_row, column, main)}:{main.reference(row - 1, column, main)}"

        main.put_row(row, ["Total", *[""] * _TIE], "total")
        for column, source in (*((at, at) for at in range(_BALANCE, _PERCENT)), (_IN_THE_LEDGER, _BALANCE)):
            if isinstance(total := table.rows[-1][source], Decimal):
                main.put(row, column, Live(f"ROUND(SUM({above(column)}),2)", total), "total")
        main.put(row, _TIE, Live(f"SUMPRODUCT(ABS({above(_TIE)}))", _ZERO), "total")


def classification_workbook(report: Report, accounts: list[Classified], balances: Mapping[str, int]) -> bytes:
    """`balances` are the ledger's, by sub-account."""
    paper, (table, years, _, not_yet_booked, corrections) = _Workpaper(report, balances), report.tables
    top = paper.main.first_row
    for row, (each, shown) in enumerate(zip(accounts, table.data, strict=True), top):
        paper.add(row, each, str(shown[1]), [year for year in years.rows if year[0] == each.account])
    if accounts:
        paper.add_total(top + len(accounts), table)
    if not_yet_booked.rows:
        fill(paper.excel.sheet("Not yet booked", not_yet_booked.title), report.named(not_yet_booked))
    if corrections.rows:
        fill(paper.excel.sheet("Later corrections", corrections.title), report.named(corrections))
    notes = paper.excel.sheet("Assumptions", "What the projected run-off assumes")
    choices = [f"Our choice for the reserve: {each}" for each in _CHOICES if years.rows]
    fill(notes, Table("notes", ("note",), [(note,) for note in (*report.named_notes, *choices)]))
    return paper.excel.to_bytes()
