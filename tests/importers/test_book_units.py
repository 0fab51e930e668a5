"""Volumes in a book of any unit. The figures are illustrative."""

import pytest

from accounts.tariff.book_toml import Tariff
from tests.support.books import edit, new_book, write
from tests.support.formula_books import deferred, formula_toml
from tests.support.importing import follow
from tests.support.results import as_json, refusal
from trueup import Refused

RATES = '\n[rate_schedules.1]\ncite = "Sheet 1"\ndelivery = 0.5\n'
INPUTS = 'normal_therms = { by = "schedule", unit = "therms" }\nprice = { by = "month", unit = "rate" }'


def toml_in(unit, more="", **parts):
    return (f'unit = "{unit}"' if unit else "") + formula_toml(**parts) + RATES + more


def book_in(folder, unit, more="", **parts):
    return new_book(folder, toml_in(unit, more, **{"inputs": INPUTS} | parts))


def sales(heading, title="", unit=""):
    return f"{title}\nmonth,schedule,{heading}{',UOM' if unit else ''}\n2025-01,1,125{f',{unit}' if unit else ''}\n"


def totals(book, text):
    receipt = as_json(book.import_files(write(book, "a.csv", text), dry_run=True))
    return {each["column"]: each["total"] for each in receipt["control_totals"]}


@pytest.mark.parametrize(
    ("unit", "text", "expected"),
    [
        ("Ccf", sales("billed_therms"), {"billed_therms": "125"}),
        ("Ccf", sales("Billed CCF", title="Volumes in Ccf"), {"billed_therms": "125"}),
        ("Ccf", sales("Mcf billed"), {"billed_therms": "1250"}),
        ("Ccf", sales("normal_mcf"), {"normal_therms": "1250"}),
        ("Ccf", sales("billed_therms", unit="MCF"), {"billed_therms": "1250"}),
        ("Mcf", sales("billed_ccf", unit="CCF"), {"billed_therms": "12.5"}),
        ("Mcf", sales("billed_therms", unit="MMcf"), {"billed_therms": "125000"}),
        ("Mcf", "Forecast Ccf\nschedule,2025-01,2025-02\n1,10,5\n", {"forecast_therms": "1.5"}),
        ("therms", sales("forecast_dth"), {"forecast_therms": "1250"}),
        ("dekatherms", sales("billed_therms"), {"billed_therms": "125"}),
        ("dekatherms", sales("billed_dth", title="Sales in Dth"), {"billed_therms": "125"}),
        ("dekatherms", sales("billed_therms", unit="THM"), {"billed_therms": "12.5"}),
    ],
)
def test_a_volume_is_stored_in_the_books_unit(tmp_path, unit, text, expected):
    assert totals(book_in(tmp_path, unit), text) == expected


@pytest.mark.parametrize(
    ("unit", "text", "words"),
    [
        ("Ccf", sales("billed_dth"), "is heat and is never converted to the book's Ccf"),
        ("Ccf", sales("billed_ccf", unit="THM"), "is heat, and the book is in Ccf"),
        ("Ccf", sales("billed_therms", title="Volumes in therms"), "states a scale or a unit"),
        ("Ccf", sales("billed_ccf", title="Thousands of Dth"), "states a scale or a unit"),
        ("Ccf", "month,schedule,billed_ccf,billed_therms\n2025-01,1,5,6\n", "two headings both mean"),
        ("Ccf", "schedule,figure,2025-01,2025-02\n1,billed_ccf,1,1\n2,billed_mcf,1,1\n", "in another unit"),
        ("Ccf", "Rates per Mcf\nmonth,price\n2025-01,5\n", "states a scale or a unit"),
        ("Ccf", "Cents per Ccf\nmonth,price\n2025-01,5\n", "states a scale or a unit"),
        ("dekatherms", sales("billed_therms", unit="MCF"), "is a volume"),
        ("", sales("billed_ccf"), "is a volume and is never converted to the book's therms"),
        ("", sales("billed_dth"), "is nearly billed_therms"),
    ],
)
def test_what_cannot_be_converted_is_refused(tmp_path, unit, text, words):
    book = book_in(tmp_path, unit)
    assert words in refusal(book, totals, book, text)


@pytest.mark.parametrize(
    ("unit", "text", "expected"),
    [
        ("Ccf", sales("billed_therms", title="Volumes in Mcf"), "1250"),
        ("Ccf", sales("billed_mcf", title="Volumes in Ccf"), "125"),
        ("Mcf", sales("billed_therms", title="Thousands of Ccf"), "12500"),
        ("dekatherms", sales("Billed (therms)"), "12.5"),
    ],
)
def test_a_titles_unit_is_asked_about_and_converted_once(tmp_path, unit, text, expected):
    book = book_in(tmp_path, unit)
    with pytest.raises(Refused) as caught:
        totals(book, text)
    follow(book, caught.value.problems[0].answers[0])
    assert totals(book, text) == {"billed_therms": expected}


def test_a_mapped_heading_is_converted_only_within_its_kind(tmp_path):
    book = book_in(
        tmp_path, "Mcf", '[import.columns]\nUse = { column = "billed_therms", unit = "Ccf" }\nQty = "forecast_ccf"'
    )
    assert totals(book, sales("Use")) | totals(book, sales("Qty")) == {
        "billed_therms": "12.5",
        "forecast_therms": "12.5",
    }
    edit(book, 'unit = "Ccf"', 'unit = "therms"')
    with pytest.raises(Refused, match="is in therms, which is heat"):
        book.check()


@pytest.mark.parametrize("bills", [3, 300])
def test_a_register_in_a_smaller_unit(tmp_path, monkeypatch, bills):
    monkeypatch.setattr("importers.register.streaming._FIRST_ROWS", 5)
    book, rows = book_in(tmp_path, "Mcf"), [f"A{n},1,2024-12-15,2025-01-15,{n % 3 * 2 + 23}" for n in range(bills)]
    found = totals(book, "\n".join(["account,schedule,start,end,Ccf", *rows]))
    # Each three bills are for 2.3, 2.5 and 2.7 Mcf, at 50 cents.
    assert (found["billed_therms"], found["billed_margin"]) == {3: ("7.5", "3.75"), 300: ("750", "375.00")}[bills]


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ({"monthly": 'deferred = "billed_ccf + Billed_Mcf"'}, 1100),
        ({"monthly": 'deferred = "billed_ccf"', "inputs": 'billed_ccf = { by = "schedule", unit = "therms" }'}, 1000),
        ({"monthly": 'calendar_ccf = "7"\ndeferred = "calendar_ccf"'}, 7),
        (
            {"monthly": 'deferred = "YTD(billed_ccf)"', "year_ends": 6, "small": "year_so_far.billed_ccf = 5"},
            1005,
        ),
    ],
)
def test_a_formula_may_name_the_unit(tmp_path, parts, expected):
    book = book_in(tmp_path, "Ccf", **parts)
    book.import_files(write(book, "a.csv", "month,schedule,billed_ccf\n2025-01,1,1000\n2025-01,2,3000"))
    book.close("2025-01")
    assert deferred(book) == [expected]


def test_a_step_cannot_hide_a_column_under_the_units_name(tmp_path):
    with pytest.raises(Refused, match="billed_ccf has the name of an input from the sales table"):
        book_in(tmp_path, "Ccf", monthly='billed_ccf = "7"\ndeferred = "billed_ccf"').status()


def test_a_formula_cannot_name_heat_in_a_book_of_volumes():
    with pytest.raises(Refused, match="forecast_dth is in dekatherms, which is heat"):
        Tariff.read(toml_in("Ccf", annual='cap = "forecast_dth"'))


def test_the_limit_of_a_rate_follows_the_unit():
    assert Tariff.read(toml_in("Mcf", small="amortization_rate = 150"))
    with pytest.raises(Refused, match="dollars a Ccf"):
        Tariff.read(toml_in("Ccf", small="amortization_rate = 150"))


@pytest.mark.parametrize(("unit", "warnings"), [("dekatherms", 0), ("therms", 1)])
def test_a_usual_margin_follows_the_unit(tmp_path, unit, warnings):
    book, text = book_in(tmp_path, unit), "month,schedule,billed_therms,billed_margin\n2025-01,2,100,450\n"
    assert len(book.import_files(write(book, "a.csv", text)).warnings) == warnings


def test_the_unit_cannot_change_once_inputs_are_stored(tmp_path):
    book = book_in(tmp_path, "Ccf")
    book.import_files(write(book, "a.csv", sales("billed_ccf")))
    edit(book, '"Ccf"', '"Mcf"')
    assert 'Put unit = "Ccf" back' in refusal(book, totals, book, sales("forecast_mcf"))
