"""Months and days as people write them."""

from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from importers.tables import dates
from tests.support.importing import SALES, read

DAYS = st.dates(date(1970, 1, 1), date(2069, 12, 31))
MONTH_FORMS = ["%Y-%m", "%Y%m", "%Y/%m", "%m/%Y", "%b-%y", "%B %Y", "%b %Y", "%Y-%b", "%b. %Y"]
DAY_FORMS = [
    "%Y-%m-%d",
    "%m/%d/%Y",
    "%m/%d/%y",
    "%Y%m%d",
    "%d-%b-%y",
    "%B %d, %Y",
    "%d %B %Y",
    "%Y-%m-%d 00:00:00",
    "%m/%d/%Y 12:00 AM",
]


@given(DAYS, st.sampled_from(MONTH_FORMS + DAY_FORMS), st.sampled_from([str, str.upper, " {} ".format]))
def test_a_month_in_any_form(day, form, spelling):
    text = spelling(day.strftime(form))
    assert dates.month(text) == dates.month(day) == day.isoformat()[:7]
    if form in DAY_FORMS:
        assert dates.day(text) == day
    assert dates.day(day.strftime("%d.%m.%Y"), dates.DAY_FIRST) == day


@pytest.mark.parametrize(
    "written", ["2025-03", "202503", "3/2025", "Mar-25", "March 2025", "3/31/2025", "31/3/2025", "3/1/2025"]
)
def test_months(book, written):
    assert read(book, f"{SALES}{written},101,5\n") == [("2025-03", "101", {"billed_therms": "5"})]
