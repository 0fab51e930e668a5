"""A field for months takes their names."""

import pytest

from trueup.forms.typed_values import as_its_values_are


@pytest.mark.parametrize(
    ("key", "typed", "written"),
    [
        ("mechanisms.m.rates_change", "March", "3"),
        ("mechanisms.m.year_ends", "apr. and October", "[4, 10]"),
        ("fiscal_year_ends", "Sept", "9"),
        ("mechanisms.m.rates_change", "March 1", '"March 1"'),
        ("mechanisms.m.rates_change", "1 March", '"1 March"'),
        ("mechanisms.m.rates_change", "Marchh", '"Marchh"'),
        ("first_month", "January 2025", '"2025-01"'),
        ("mechanisms.m.filing_due", "February 1", '"02-01"'),
        ("mechanisms.m.filing_due", "March 15, 09-01", '["03-15", "09-01"]'),
        ("mechanisms.m.cite", "March 2025", '"March 2025"'),
    ],
)
def test_a_months_name_is_read_only_where_a_month_is_meant(key, typed, written):
    assert as_its_values_are(key, typed) == written
