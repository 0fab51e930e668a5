"""A grid of cells, saved in each of the formats that Trueup reads.

A cell is text, a number, a date, None, or `Styled`. A cell that a merged one covers is None.
"""

import csv
import io
import zipfile
from datetime import date
from email.message import EmailMessage
from html import escape
from typing import NamedTuple

import xlsxwriter
import xlwt

DATE_FORMAT = "yyyy-mm-dd"


class Styled(NamedTuple):
    value: object
    number_format: str = ""  # lost in text and in a web page
    down: int = 1
    across: int = 1


def _cells(rows):
    """Each cell's row and column from zero, and the cell as `Styled`."""
    for row, cells in enumerate(rows):
        for column, cell in enumerate(cells):
            styled = cell if isinstance(cell, Styled) else Styled(cell)
            if isinstance(styled.value, date) and not styled.number_format:
                styled = styled._replace(number_format=DATE_FORMAT)
            if styled.value is not None:
                yield row, column, styled


def as_xlsx(rows, hidden_rows=(), hidden_columns=(), hidden_sheet=None):
    """Rows and columns are counted from zero. `hidden_sheet` is the rows of a second sheet."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "strings_to_formulas": False}) as excel:
        for grid in filter(None, (rows, hidden_sheet)):
            sheet = excel.add_worksheet()
            for row, column, cell in _cells(grid):
                style = excel.add_format({"num_format": cell.number_format}) if cell.number_format else None
                if cell.down > 1 or cell.across > 1:
                    sheet.merge_range(row, column, row + cell.down - 1, column + cell.across - 1, "")
                sheet.write(row, column, cell.value, style)
        if hidden_sheet:
            sheet.hide()
        for row in hidden_rows:
            excel.worksheets()[0].set_row(row, options={"hidden": True})
        for column in hidden_columns:
            excel.worksheets()[0].set_column(column, column, options={"hidden": True})
    return file.getvalue()


def as_xls(rows, hidden_rows=(), hidden_columns=(), hidden_sheet=None):
    excel, file = xlwt.Workbook(style_compression=2), io.BytesIO()
    for number, grid in enumerate(filter(None, (rows, hidden_sheet)), 1):
        sheet = excel.add_sheet(f"Sheet{number}")
        sheet.visibility = number - 1
        for row, column, cell in _cells(grid):
            style = xlwt.easyxf(num_format_str=cell.number_format or "General")
            if cell.down > 1 or cell.across > 1:
                sheet.write_merge(row, row + cell.down - 1, column, column + cell.across - 1, cell.value, style)
            else:
                sheet.write(row, column, cell.value, style)
    for row in hidden_rows:
        excel.get_sheet(0).row(row).hidden = True
    for column in hidden_columns:
        excel.get_sheet(0).col(column).hidden = True
    excel.save(file)
    return file.getvalue()


def as_xml(rows, hidden_rows=(), hidden_columns=(), hidden_sheet=None):
    """XML Spreadsheet 2003."""
    styles = {"": 0}

    def table(grid):
        lines = {}
        for row, column, cell in _cells(grid):
            kind, text = "Number", cell.value
            if isinstance(cell.value, str):
                kind, text = "String", escape(cell.value).replace("\n", "&#10;")
            elif isinstance(cell.value, date):
                kind, text = "DateTime", f"{cell.value:%Y-%m-%d}T00:00:00.000"
            style = styles.setdefault(cell.number_format, len(styles))
            lines.setdefault(row, []).append(
                f'<Cell ss:Index="{column + 1}" ss:StyleID="s{style}" ss:MergeDown="{cell.down - 1}" '
                f'ss:MergeAcross="{cell.across - 1}"><Data ss:Type="{kind}">{text}</Data></Cell>'
            )
        columns = "".join(f'<Column ss:Index="{column + 1}" ss:Hidden="1"/>' for column in hidden_columns)
        body = "\n".join(
            f'<Row ss:Index="{row + 1}" ss:Hidden="{int(row in hidden_rows)}">{"".join(cells)}</Row>'
            for row, cells in lines.items()
        )
        return f"<Table>{columns}{body}</Table>"

    sheets = f'<Worksheet ss:Name="Sheet1">{table(rows)}</Worksheet>'
    if hidden_sheet:
        options = '<WorksheetOptions xmlns="urn:schemas-microsoft-com:office:excel"><Visible>SheetHidden</Visible>'
        sheets += f'<Worksheet ss:Name="Sheet2">{table(hidden_sheet)}{options}</WorksheetOptions></Worksheet>'
    listed = "".join(
        f'<Style ss:ID="s{number}"><NumberFormat ss:Format="{escape(code or "General")}"/></Style>'
        for code, number in styles.items()
    )
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    root = f'<Workbook xmlns="{space}" xmlns:ss="{space}">'
    return f'<?xml version="1.0"?>\n{root}<Styles>{listed}</Styles>{sheets}</Workbook>'.encode()


def as_html(rows):
    cells = {(row, column): cell for row, column, cell in _cells(rows)}
    covered = {
        (row + down, column + across)
        for (row, column), cell in cells.items()
        for down in range(cell.down)
        for across in range(cell.across)
    } - cells.keys()
    lines = []
    for row, given in enumerate(rows):
        shown = [cells.get((row, column), Styled("")) for column in range(len(given)) if (row, column) not in covered]
        tags = (f'<td rowspan="{c.down}" colspan="{c.across}">{escape(str(c.value))}</td>' for c in shown)
        lines.append("<tr>" + "".join(tags).replace("\n", "<br>") + "</tr>")
    return ("<html><body><table>\n" + "\n".join(lines) + "\n</table></body></html>").encode()


def as_mhtml(rows):
    message = EmailMessage()
    message["MIME-Version"] = "1.0"
    message.add_related(as_html(rows).decode(), subtype="html", cte="quoted-printable")
    message.set_boundary("next-part")
    return message.as_bytes()


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows([cell.value if isinstance(cell, Styled) else cell for cell in cells] for cells in rows)
    return text.getvalue().encode()


# By a name that a user's file might have.
WORKBOOKS = {"a.xlsx": as_xlsx, "a.xls": as_xls, "xml.xls": as_xml}
WITH_MERGED_CELLS = WORKBOOKS | {"html.xls": as_html, "mhtml.xls": as_mhtml}
FORMATS = WITH_MERGED_CELLS | {"a.csv": as_csv}


def zipped(parts):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def parts_of(xlsx):
    with zipfile.ZipFile(io.BytesIO(xlsx)) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def edited(xlsx, *pairs):
    """With each old text replaced by the new one after it, in the parts' names and in their XML."""
    parts = parts_of(xlsx)
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert any(old in name + text for name, text in parts.items()), old
        parts = {name.replace(old, new): text.replace(old, new) for name, text in parts.items()}
    return zipped(parts)
