"""What a number format says of a cell."""

from datetime import date
from decimal import Decimal as D

import pytest

from importers.files.cells import Number, Yearless
from importers.files.number_formats import number_format


@pytest.mark.parametrize(
    "code",
    [
        "General",
        "@",
        "0.00E+00",
        "#,##0.00;[Red]#,##0.00",
        "+0;-0;0",
        "# ?/?",
        ";;;",
        '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)',
        "[$$-409]#,##0.00;[RED]-[$$-409]#,##0.00",
        "[$-10409]#,##0.00;\\(#,##0.00\\)",
        "[$USD] #,##0.00",
        "[Blue][>100]0.00;[Red][<0]-0.00;0.00",
    ],
)
@pytest.mark.parametrize("held", ["1250.4", "-1250.4"])
def test_formats_that_say_what_the_cell_holds(code, held):
    assert number_format(code).number(held) == Number(D(held))


@pytest.mark.parametrize(
    ("code", "held", "value"),
    [
        ('0.00" Cr"', "5", -5),
        ("0.00\\ \\C\\R", "5", -5),
        ("0.00 CR", "5", -5),
        ('"Cr. "0', "5", -5),
        ('0" (credit)"', "5", -5),
        ('0" Cr";0" Dr"', "-5", 5),
        ('0" Cr";0', "-5", 5),
        ('[>=10000000]##\\,##\\,##0" Cr";[>=0]0" Dr"', "5", 5),
        ("0.00 DR", "5", 5),
        ('0.00" Dr";0.00" Cr"', "-5", -5),
        ('0.00_C_R;0.00"CR"', "-5", -5),
        ('0.00;(0.00)" Cr"', "-5", -5),
    ],
)
def test_a_side_gives_the_sign(code, held, value):
    cell = number_format(code).number(held)
    assert cell.value == value and not (cell.shown and (cell.shown.is_unclear or cell.shown.words))


@pytest.mark.parametrize(
    "code", ["mmm-dd", "d\\-mmm", "m/d", "mmmm", "[$-409]d\\-mmm;@", 'dd mmm" of the year"', "ddd"]
)
def test_dates_without_a_year(code):
    assert number_format(code).number("46112") == Yearless(2026, 3, 31) != date(2026, 3, 31)


@pytest.mark.parametrize("code", ["mmm\\-yy", "YYYY-MM-DD HH:MM:SS.000", "[$-F800]dddd\\,\\ mmmm\\ dd\\,\\ yyyy"])
def test_dates_with_a_year(code):
    assert number_format(code).number("46112.75") == date(2026, 3, 31)
