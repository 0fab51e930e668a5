"""A sign in a column of its own. The figures are illustrative."""

import pytest

from importers.tables.known import BALANCES, ENTRIES
from tests.support.books import write
from tests.support.columns import sample
from tests.support.importing import asked, follow, read

NET = ["2900000", "-150000"]


def costs(heading, *rows):
    return f"month,category,amount,{heading}\n" + "".join(f"2026-03,{row}\n" for row in rows)


@pytest.mark.parametrize("name", ["across", "db-cr", "dots", "no-heading", "one-na"])
def test_plain_codes_are_read(reader, name):
    assert reader.values(sample(f"side-{name}.csv"))[:2] == NET
    assert "1 row took the other sign" in reader.notices and "passed over" not in reader.notices


def test_months_across_after_mapping_a_debit_column(reader):
    reader.mapping = {"columns": {"Debit": "amount"}}
    assert reader.values("category,Side,Mar-26\nsupply,Debit,9\nsupply,Credit,2\n") == ["9", "-2"]


def test_a_book_asks_once_and_again_only_for_a_new_code(book):
    text = sample("side-sap-s-h.csv").replace("2026-03", "2024-01")
    (problem,) = asked(book.import_files, write(book, "file.csv", text))
    assert problem.cells == ("file.csv", "", (3,), (4,))
    follow(book, problem.answers[0])
    assert [cells["amount"] for *_, cells in read(book, text)] == ["2900000.00", "-150000.00"]
    only_credits = "month,category,amount,d/c\n2024-02,fuel,5.00,H\n"
    assert read(book, only_credits, "next.csv")[-1][2]["amount"] == "-5.00"
    (problem,) = asked(book.import_files, write(book, "new.csv", only_credits.replace(",H", ",X")))
    assert '"X" is not among the codes' in problem


@pytest.mark.parametrize(
    ("heading", "debit", "credit", "when"),
    [
        ("PK", "40", "50", "general ledger"),
        ("Kz", "S", "H", "general ledger"),
        ("", "S", "H", "general ledger"),
        ("Type", "D", "C", "general ledger"),
        ("Tipo", "Debe", "Haber", "general ledger"),
        ("Af Bij", "Af", "Bij", '"Bij" marks'),
        ("方向", "借", "贷", '"贷" marks'),
        ("Sens", "1", "2", '"2" marks'),
        ("Factor", "1", "-1", '"-1" marks'),
        ("Mark", "", "X", '"X" marks'),
        ("", "", "-", '"-" marks'),
    ],
)
def test_other_codes_are_asked_about(reader, heading, debit, credit, when):
    text = costs(heading, f"supply,2900000,{debit}", f"supply,150000,{credit}")
    reader.answer(text, when)
    assert reader.values(text) == NET
    reader.mapping = {}
    reader.answer(text, "never changes")
    assert reader.values(text) == ["2900000", "150000"]


@pytest.mark.parametrize(("heading", "debit", "credit"), [("+/-", "+", "-"), ("D/C", "D", "C"), ("Sign", "", "-")])
def test_signs_and_initials_under_their_heading(reader, heading, debit, credit):
    assert reader.values(costs(heading, f"supply,2900000,{debit}", f"supply,150000,{credit}")) == NET


@pytest.mark.parametrize("codes", [("DR", "CR"), ("S", "H"), ("+", "-"), ("A", "B")])
def test_signed_amounts_are_not_turned_twice(reader, codes):
    text = costs("D/C", f"supply,2900000,{codes[0]}", f"supply,-150000,{codes[1]}")
    assert reader.values(text) == NET
    reader.mapping = {"codes": {"D/C": dict(zip(codes, ["debit", "credit"], strict=True))}}
    assert reader.values(text) == NET


def test_signed_and_unsigned_credits_together_are_refused(reader):
    problem = reader.question(costs("D/C", "supply,9,DR", "supply,2,CR", "supply,-3,CR"))
    assert problem.cells.rows == (4,) and "negative figure" in problem


def test_a_month_with_one_code(reader):
    assert reader.values(costs("D/C", "supply,9,S")) == ["9"]
    assert reader.values(costs("D/C", "supply,9,CR")) == ["-9"]
    assert "debit or a credit" in reader.question(costs("D/C", "supply,9,H"))
    assert "debit or a credit" in reader.question(costs("D/C", "supply,9,50"))


def test_a_stray_code_beside_a_figure_is_asked_about(reader):
    text = costs("D/C", "supply,9,DR", "supply,2,CR", "fuel,4,N/A")
    reader.answer(text, '"N/A" a debit')
    assert reader.values(text) == ["9", "-2", "4"]


def test_a_credit_adds_to_revenue(reader):
    reader.mapping = {"categories": {"OSS": "off_system_revenue"}}
    text = costs("D/C", "supply,9,DR", "Pipeline refund,2,CR", "OSS,4,CR", "OSS,1,DR")
    assert reader.values(text) == ["9", "2", "4", "-1"]
    releases = "month,revenue,full_rate_revenue,D/C\n2026-03,7,8,CR\n2026-03,1,2,DR\n"
    assert reader.values(releases, "revenue") == ["7", "-1"]
    assert reader.values(releases, "full_rate_revenue") == ["8", "-2"]


def test_revenue_in_the_ledgers_sign_is_asked_about(reader):
    text = costs("D/C", "supply,9,DR", "supply,-3,CR", "off_system_revenue,-4,CR")
    reader.answer(text, "general ledger")
    assert reader.values(text) == ["9", "-3", "4"]


@pytest.mark.parametrize(("when", "therms"), [("general ledger", ["-9", "2"]), ("takes away", ["9", "-2"])])
def test_a_sale_may_be_either_side(reader, when, therms):
    text = "month,schedule,billed_therms,Dr/Cr\n2026-03,101,9,DR\n2026-03,104,2,CR\n"
    reader.answer(text, when)
    assert reader.values(text, "billed_therms") == therms


def test_entries_and_balances(reader):
    reader.tables = [ENTRIES, BALANCES]
    entry = "entry,date,account,amount,D/C\nJ1,2026-01-10,805.1,5,Dr\nJ1,2026-01-10,191,5,Cr\n"
    assert reader.values(entry) == ["5", "-5"]
    two_sides = "month,account,Before,D/C,balance,D/C\n2026-01,191,3,CR,5,DR\n2026-01,254,4,DR,6,CR\n"
    assert reader.values(two_sides, "balance") == ["5", "-6"]


def test_each_figure_has_its_own_side_or_the_row_is_refused(reader):
    own = "month,account,deferred,D/C,amortized,D/C\n2026-03,a,9,DR,2,CR\n"
    assert (reader.values(own, "deferred"), reader.values(own, "amortized")) == (["9"], ["-2"])
    assert "shares one sign" in reader.question("month,account,deferred,amortized,D/C\n2026-03,a,9,2,CR\n")
    across = "account,figure,D/C,Mar-26\na,deferred,DR,9\na,amortized,CR,2\n"
    assert (reader.values(across, "deferred"), reader.values(across, "amortized")) == (["9"], ["-2"])


@pytest.mark.parametrize("total", ["7,", "7,DR", "11,"])
def test_a_total_may_be_net_or_gross(reader, total):
    text = costs("D/C", "supply,9,DR", "supply,2,CR")
    assert reader.values(f"{text}Total,,{total}\n") == ["9", "-2"]
    assert "total" in reader.question(f"{text}Total,,8,\n")
