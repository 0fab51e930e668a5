"""The worked cases' inputs, as other systems would have written them."""

import csv
import io
from datetime import date
from decimal import Decimal as D

import pytest

from tests.support.books import write
from tests.support.cases import DATA
from tests.support.importing import stored
from tests.support.results import as_json
from tests.support.workbooks import workbook


def _resaved(rows, style):
    """A case's table as another system would have written it."""
    head, body = rows[0], rows[1:]
    if style == "workbook":
        return [
            ["Export"],
            [],
            head,
            *(
                [
                    date.fromisoformat(f"{row[0]}-28"),
                    *(float(c) if c.lstrip("-").replace(".", "").isdigit() else c for c in row[1:]),
                ]
                for row in body
            ),
        ]

    def spelled(column, cell):
        if column == "month":
            return date.fromisoformat(f"{cell}-28").strftime("%b-%y" if style == "accounting" else "%d.%m.%Y")
        if column in ("schedule", "category", "facility", "reference", "account"):
            return cell.upper()
        text = f"{abs(D(cell)):,}"
        if style == "accounting":
            return f"$ ({text})" if cell.startswith("-") else f" $ {text} "
        return text.replace(",", " ").replace(".", ",") + "-" * cell.startswith("-")

    text = io.StringIO()
    lines = [
        [name.replace("_", " ").title() for name in head],
        *([spelled(*pair) for pair in zip(head, row, strict=True)] for row in body),
    ]
    csv.writer(text, delimiter="\t" if style == "accounting" else ";").writerows(line[::-1] for line in lines)
    return text.getvalue().encode("utf-16" if style == "accounting" else "cp1252")


@pytest.mark.parametrize("style", ["accounting", "continental", "workbook"])
@pytest.mark.parametrize("name", sorted(path.name for path in (DATA / "cases").iterdir()))
def test_the_cases_saved_in_other_ways_are_the_same_figures(case, name, style):
    book = case(name, 1)
    tables = {
        path.stem: _resaved(list(csv.reader(path.read_text().splitlines())), style)
        for path in (book.path / "inputs").iterdir()
    }
    files = (
        [write(book, "all.xlsx", workbook(**tables))]
        if style == "workbook"
        else [write(book, f"{n}.txt", c) for n, c in tables.items()]
    )
    receipt = as_json(book.import_files(*files))["tables"]
    assert sum(int(row["unchanged"]) for row in receipt) == len(stored(book))
    assert {row["new"] for row in receipt} == {"0"}
