"""Excel workbooks, as a user would hand them in."""

import io

import xlsxwriter


def workbook(*, formats=None, options=None, **sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": "mmm-yy"} | (options or {})) as excel:
        for name, given in sheets.items():
            sheet = excel.add_worksheet(name)
            for at, row in enumerate(given):
                for column, value in enumerate(row):
                    style = (formats or {}).get(name, {}).get((at, column))
                    if isinstance(value, tuple):
                        sheet.write_formula(at, column, value[0], None, value[1])
                    else:
                        sheet.write(at, column, value, *([excel.add_format({"num_format": style})] if style else []))
    return file.getvalue()
