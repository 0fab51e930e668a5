"""The projection as a workbook, with a chart of each balance. Every sheet and page says that it is projected."""

from typing import Any

from ledger.money import dollars
from reports.model import BalanceOverTime, Report, Row, Table, title_of
from reports.render.excel.plain import fill
from reports.render.excel.printing import ROW_POINTS
from reports.render.excel.sheets import Excel, Sheet

_COLUMNS = ("account", "month", "booked", "projected", "what_if", "rate_changes")
_LINES: dict[str, dict[str, Any]] = {
    "booked": {"line": {"color": "#1F3864", "width": 2.25}},
    "projected": {"line": {"color": "#1F3864", "width": 1.5, "dash_type": "dash"}},
    "what_if": {"line": {"color": "#B45309", "width": 2, "dash_type": "round_dot"}},
    "rate_changes": {
        "line": {"none": True},
        "marker": {"type": "diamond", "size": 8, "border": {"color": "#1B2430"}, "fill": {"color": "#1B2430"}},
    },
}
_ROWS_A_CHART, _CHARTS_A_PAGE = 18, 2
_GAP = 5  # pixels, above and below a chart
_HEIGHT = int(_ROWS_A_CHART * ROW_POINTS * 4 / 3) - 2 * _GAP
_ONLY_BOOKED = (
    "Only the figures under Booked are in the ledger. The others are projected, from the last booked one. "
    "They are here for the charts, and are not printed."
)


def _rows(balance: BalanceOverTime) -> list[Row]:
    last_booked = dict(list(balance.booked.items())[-1:])  # so that the lines join
    whole = balance.booked | balance.projected
    lines = (
        balance.booked,
        last_booked | balance.projected,
        last_booked | balance.what_if if balance.what_if else {},
        {month: whole[month] for month in balance.rate_changes},
    )
    return [
        (balance.account, month, *(dollars(line[month]) if month in line else None for line in lines))
        for month in whole
    ]


def _chart(excel: Excel, data: Sheet, top: int, rows: list[Row]) -> Any:
    chart, bottom = excel.book.add_chart({"type": "line"}), top + len(rows) - 1
    for name, look in _LINES.items():
        at = _COLUMNS.index(name)
        if any(row[at] is not None for row in rows):
            cells = {"categories": [data.name, top, 1, bottom, 1], "values": [data.name, top, at, bottom, at]}
            chart.add_series({"name": title_of(name), **cells, **look})
    chart.set_title({"name": f"{rows[0][0]}: month-end balance, booked and projected", "name_font": {"size": 11}})
    chart.set_x_axis({"label_position": "low", "interval_unit": -(-len(rows) // 12), "major_tick_mark": "none"})
    grid = {"visible": True, "line": {"color": "#D5DAE1"}}
    chart.set_y_axis({"num_format": "#,##0_);(#,##0)", "major_gridlines": grid})
    chart.set_legend({"position": "bottom"})
    chart.set_size({"width": 1060, "height": _HEIGHT})
    return chart


def projection_workbook(report: Report) -> bytes:
    """The report's first note is on every sheet."""
    excel = Excel(report.masthead)

    def sheet(name: str, title: str, note: str = report.notes[0]) -> Sheet:
        added = excel.sheet(name, title, note)
        added.page.set_header("&L&8Projected, not booked")
        return added

    first, *others = (report.named(table).headed_in(report.unit) for table in report.tables)
    fill(sheet(report.title, first.title), first)
    charts = sheet("Charts", "Balances, booked and then projected", "Only the solid lines are in the ledger.")
    for table in others:
        fill(sheet(title_of(table.name), table.title), table)
    data, rows = sheet("Chart figures", "Month-end balances, booked and then projected", _ONLY_BOOKED), list[Row]()
    tops = range(charts.first_row, charts.first_row + _ROWS_A_CHART * len(report.balances), _ROWS_A_CHART)
    for top, balance in zip(tops, report.named_balances, strict=True):
        own = _rows(balance)
        options = {
            "description": f"Month-end balance of {balance.account}, booked and then projected",
            "y_offset": _GAP,
        }
        charts.page.insert_chart(top, 0, _chart(excel, data, data.first_row + len(rows), own), options)
        rows += own
    charts.page.set_h_pagebreaks(list(tops[_CHARTS_A_PAGE::_CHARTS_A_PAGE]))
    fill(data, Table("balances", _COLUMNS, rows), [*map(title_of, _COLUMNS[:-1]), "Balance at a rate change"])
    data.page.print_area(0, 0, 3, len(_COLUMNS) - 1)  # its title block
    return excel.to_bytes()
