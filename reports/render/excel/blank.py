"""The empty input workbook that a new book starts with."""

from typing import NamedTuple

from reports.model import Masthead, capital
from reports.render.excel.sheets import Excel

_NUMBER_FORMATS = {
    "month": "yyyy-mm",
    "money": "#,##0.00_);(#,##0.00)",
    "therms": "#,##0",
    "count": "#,##0",
    "rate": "0.00000##",
    "percent": "0.00##",
    "number": "General",
}
_ROWS_WITH_A_LIST = 5000


class BlankSheet(NamedTuple):
    name: str
    about: str
    kinds: dict[str, str]  # by column
    choices: dict[str, list[str]]


def input_workbook(sheets: list[BlankSheet]) -> bytes:
    excel = Excel(Masthead())
    book = excel.book
    for sheet in sheets:
        page = book.add_worksheet(capital(sheet.name))
        for at, (column, kind) in enumerate(sheet.kinds.items()):
            width = 40 if column == "description" else max(len(column) + 4, 24 if column in sheet.choices else 14)
            page.set_column(
                at, at, width, book.add_format({"num_format": _NUMBER_FORMATS.get(kind, "@"), "font_color": "#0000FF"})
            )
            page.write_string(
                0, at, column, excel.cells.formats[excel.cells.format("heading", right=kind in _NUMBER_FORMATS)]
            )
            if (choices := sheet.choices.get(column)) and len(",".join(choices)) < 255:
                page.data_validation(
                    1, at, _ROWS_WITH_A_LIST, at, {"validate": "list", "source": choices, "error_type": "warning"}
                )
        # A text box, so that the cells hold nothing but the table.
        page.insert_textbox(
            1, len(sheet.kinds) + 1, sheet.about, {"width": 340, "height": 130, "fill": {"color": "#FFFBE6"}}
        )
        page.freeze_panes(1, 0)
    return excel.to_bytes()
