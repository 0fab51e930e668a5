"""The worked cases' inputs, as other systems would have written them."""

import csv
import io
from datetime import date
from decimal import Decimal as D

import pytest

from tests.support.books import write
from tests.support.cases import CASES
from tests.support.importing import stored
from tests.support.results import as_json
from tests.support.workbooks import workbook

NAMES = ("schedule", "category", "facility", "reference", "account")


def late_in(month):
    return date.fromisoformat(f"{month}-28")


def accounting(column, cell):
    if column == "month":
        return late_in(cell).strftime("%b-%y")
    digits = f"{abs(D(cell)):,}"
    return f"$ ({digits})" if cell.startswith("-") else f" $ {digits} "


def continental(column, cell):
    if column == "month":
        return late_in(cell).strftime("%d.%m.%Y")
    digits = f"{abs(D(cell)):,}".replace(",", " ").replace(".", ",")
    return f"{digits}-" if cell.startswith("-") else digits


# How each writes a month or a figure, its separator and its encoding.
TEXT_STYLES = {"accounting": (accounting, "\t", "utf-16"), "continental": (continental, ";", "cp1252")}


def as_text(rows, style):
    """With the columns in reverse order, and the headings and names in other capitals."""
    spelled, separator, encoding = TEXT_STYLES[style]
    head, *body = rows
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator)
    writer.writerow([column.replace("_", " ").title() for column in reversed(head)])
    for row in body:
        pairs = zip(head, row, strict=True)
        cells = [cell.upper() if column in NAMES else spelled(column, cell) for column, cell in pairs]
        writer.writerow(reversed(cells))
    return text.getvalue().encode(encoding)


def as_sheet(rows):
    """With a title, and with dates and numbers in place of text."""
    head, *body = rows
    sheet = [["Export"], [], head]
    for month, *cells in body:
        typed = [float(cell) if cell.lstrip("-").replace(".", "").isdigit() else cell for cell in cells]
        sheet.append([late_in(month), *typed])
    return sheet


@pytest.mark.parametrize("style", [*TEXT_STYLES, "workbook"])
@pytest.mark.parametrize("name", CASES)
def test_the_cases_saved_in_other_ways_are_the_same_figures(case, name, style):
    book = case(name, 1)
    tables = {path.stem: list(csv.reader(path.read_text().splitlines())) for path in (book.path / "inputs").iterdir()}
    if style == "workbook":
        files = [write(book, "all.xlsx", workbook(**{title: as_sheet(rows) for title, rows in tables.items()}))]
    else:
        files = [write(book, f"{title}.txt", as_text(rows, style)) for title, rows in tables.items()]
    receipt = as_json(book.import_files(*files))["tables"]
    assert sum(int(row["unchanged"]) for row in receipt) == len(stored(book))
    assert {row["new"] for row in receipt} == {"0"}
