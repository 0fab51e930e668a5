"""Excel workbooks, as a user would hand them in."""

import io
from typing import NamedTuple

import xlsxwriter


class Formula(NamedTuple):
    text: str
    saved_value: object


def workbook(*, formats=None, options=None, **sheets):
    """Each sheet is a list of rows. `formats` holds number formats by sheet, then by row and column from zero."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": "mmm-yy"} | (options or {})) as excel:
        for name, rows in sheets.items():
            sheet = excel.add_worksheet(name)
            number_formats = (formats or {}).get(name, {})
            for row, cells in enumerate(rows):
                for column, value in enumerate(cells):
                    if isinstance(value, Formula):
                        sheet.write_formula(row, column, value.text, None, value.saved_value)
                    elif (row, column) in number_formats:
                        sheet.write(row, column, value, excel.add_format({"num_format": number_formats[row, column]}))
                    else:
                        sheet.write(row, column, value)
    return file.getvalue()
