import pytest

HEAD = "month,schedule,billed_therms,billed_margin\n"
FROM_THE_LEDGER = f"{HEAD}2026-03,101,10,700.00 CR\n2026-03,102,10,50.00DR\nTotal,,20,650.00 CR\n"


@pytest.mark.parametrize(("when", "margins"), [("or earned", ["700", "-50"]), ("takes away", ["-700", "50"])])
def test_revenue_that_is_all_marked_is_asked_about_once(reader, when, margins):
    reader.answer(FROM_THE_LEDGER, when)
    assert reader.values(FROM_THE_LEDGER, "billed_margin") == margins


def test_a_credit_among_plain_figures_takes_away(reader):
    assert reader.values(f"{HEAD}2026-03,101,10,700.00\n2026-03,102,10,50.00 CR\n", "billed_margin") == ["700", "-50"]


def test_a_credited_cost_draws_no_question(reader):
    assert reader.values("month,category,amount\n2026-03,supply,40.00 CR\n") == ["-40"]


def test_volumes_that_are_all_credited_are_asked_about(reader):
    sales = 'month,schedule,billed_therms\n2026-03,101,"612,340 CR"\n'
    reader.answer(sales, "was sold")
    assert reader.values(sales, "billed_therms") == ["612340"]
