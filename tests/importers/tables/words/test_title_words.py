import pytest

from importers.tables.words.notes import wording
from importers.tables.words.title_words import said_by


@pytest.mark.parametrize(
    "text",
    ["(in thousands of dollars)", "$000", "March 2026 ($000s)", "(000's)", "USD '000", "x 1,000", "$K", "in Tausend"],
)
def test_thousands(text):
    assert said_by(text).scales == ("thousands",)


def test_an_m_may_be_a_thousand_or_a_million():
    assert said_by("$M").scales == ("thousands", "millions")
    assert said_by("$MM").scales == said_by("$ in millions").scales == ("millions",)


@pytest.mark.parametrize(
    "text",
    [
        "Thousand Springs Pipeline",
        "Invoices over $5,000",
        "Company 000, account 804-000",
        "Includes a $2 million prepayment, for 5,000 Dth at $3.10/Dth",
        "Dates are MM/DD/YYYY",
        "Negative amounts in parentheses",
        "Budget billing customers",
        "Preliminary, unaudited",
    ],
)
def test_words_that_say_nothing_of_the_figures(text):
    said = said_by(text)
    assert not any(said._replace(of_money=False, of_gas=False))


def test_a_title_is_the_same_with_another_date_or_page():
    march = wording("Gas costs, March 2026 ($000), run 04/02/2026 09:05, page 1 of 2")
    assert march == wording("GAS COSTS (continued) Apr-26 ($000) run 5/4/2026 11:40 AM  Page 2 of 3")
    assert march != wording("Gas costs, March 2026, run 04/02/2026 09:05, page 1 of 2")
    assert wording("Sheet1") != wording("Sheet2")


@pytest.mark.parametrize(
    "text",
    [
        "Volumes in Dkts",
        "Billed Dks",
        "Volumes in Dkt",
        "Sales (Dkt)",
        "Billed Dkt",
        "Billed Dt",
        "Sales (dk)",
        "Unit: DT",
        "MM Btu",
        "Dkt 2026",
    ],
)
def test_each_spelling_of_a_dekatherm(text):
    assert [unit.name for unit in said_by(text).units] == ["dekatherms"]


@pytest.mark.parametrize("text", ["Dkt. No. 12", "Dkt UG-250123", "Dkt UG 461", "Run Dt 03/01/2026", "$3.10 per Dkt"])
def test_a_docket_a_date_or_a_price_is_no_unit(text):
    assert not said_by(text).units
