"""The Tariff page, for someone who will not edit TOML. The figures are illustrative."""

import html
import re
import tomllib
from datetime import date
from decimal import Decimal as D

import pytest

from tests.support.filings import BOOK, small_book
from tests.support.workbench import Visitor, hidden_fields, words

TARIFF = "/books/book/tariff"


def visit(folder, toml=BOOK, through=None):
    return Visitor(small_book(folder, toml, through=through))


def saved(folder):
    return tomllib.loads((folder / "book.toml").read_text(), parse_float=D)


def comments(folder):
    return re.findall(r"(?m)^\s*(#.*)", (folder / "book.toml").read_text())


def send(visitor, page, action, typed):
    """Fill in a form of that page."""
    return visitor.post(TARIFF + action, hidden_fields(visitor.get(TARIFF + page), action) | typed)


ANSWERS = """
# Ours
[import]
ignore_schedules = ["998", 999]
schedules = { RES = "101", "R.2" = "101", GEN = "101" }
codes."D/C" = { S = "debit", H = "credit" }
codes.Status = { "" = "count" }
titles."Costs ($000)" = { dollars = "thousands" }
rows.Summe = "total"
date_order = "day first"
cycles_share_accounts = false

[import.columns]
# From billing
"Billed <Dth>" = { column = "billed_therms", unit = "dekatherms" }
# The end
"""


@pytest.mark.parametrize("which", [0, -1])
def test_each_saved_answer_is_listed_and_can_be_forgotten_alone(tmp_path, which):
    visitor = visit(tmp_path, BOOK + ANSWERS)

    def listed(page):
        found = re.findall(r'name="answer" value="([^"]*)" aria-label="Forget: ([^"]*)"', page.text)
        return [tuple(map(html.unescape, each)) for each in found]

    left = listed(page := visitor.get(TARIFF))
    assert len(left) == 13 and 'id="answers"' in page.text
    assert "The column “Billed <Dth>” is read as billed therms, and is in dekatherms." in words(page)
    assert "Rows with “H” under “D/C” are credits." in words(page)
    while left:
        name, _ = left.pop(which)
        page = visitor.post(f"{TARIFF}/forget", hidden_fields(page, "/forget") | {"answer": name})
        assert listed(page) == left
    assert saved(tmp_path) == tomllib.loads(BOOK)
    assert comments(tmp_path) == ["# Ours", "# From billing", "# The end"]
    assert "no longer saved" in words(visitor.post(f"{TARIFF}/forget", {"answer": name}))


GROUP = "mechanisms.decoupling.groups.all"
OPENING = "opening = { deferral = 0, amortization = 1234.50 }   # From the old sheet\n"


def test_values_without_dates_are_shown_and_can_be_corrected(tmp_path):
    visitor = visit(tmp_path, "fiscal_year_ends = 12\n" + BOOK + OPENING)
    shown = words(visitor.get(TARIFF))
    for row in ("Opening, amortization 1234.50", "First month 2024-07", "Name Small", "Citation Schedule 159"):
        assert row in shown
    for key, typed in {
        f"{GROUP}.opening.amortization": "(1,324.50)",
        "first_month": "2024-08",
        "fiscal_year_ends": "9",
        "name": "1888",
        "mechanisms.decoupling.cite": 'Sheet "159"',
    }.items():
        assert "The tariff is saved" in words(send(visitor, f"/plain/{key}", f"/plain/{key}", {"value": typed}))
    now = saved(tmp_path)
    mechanism = now["mechanisms"]["decoupling"]
    assert (now["first_month"], now["fiscal_year_ends"], now["name"]) == ("2024-08", 9, "1888")
    assert mechanism["groups"]["all"]["opening"] == {"deferral": 0, "amortization": D("-1324.50")}
    assert mechanism["cite"] == 'Sheet "159"' and "# From the old sheet" in (tmp_path / "book.toml").read_text()


@pytest.mark.parametrize(
    "given",
    [
        "",
        '[accounts]\n"419" = { ledger_number = "OLD" }\n"431" = { name = "Interest" }\n',
        '[accounts."419"]\nledger_number = "OLD"\n[gl]\n[accounts."431"]\nname = "Interest"\n',
        '[accounts]\n"419".ledger_number = "OLD"\n"431".name = "Interest"\n',
    ],
)
def test_ledger_numbers_are_given_changed_and_taken_out(tmp_path, given):
    visitor = visit(tmp_path, BOOK + given)
    assert "Other regulatory assets 182.3" in words(visitor.get(TARIFF))
    numbers = {"182.3": "0018", "decoupling": "10-1", "decoupling.all": "10-2", "431": "60.10"}
    typed = {f"accounts.{code}.ledger_number": number for code, number in (numbers | {"419": ""}).items()}
    page = send(visitor, "", "/ledger-numbers", typed | {"presentation.reserve": "253-1"})
    assert 'name="accounts.182.3.ledger_number" value="0018"' in page.text
    now = saved(tmp_path)
    assert {code: own["ledger_number"] for code, own in now["accounts"].items()} == numbers
    assert now["presentation"] == {"reserve": "253-1"} and ("name" in now["accounts"]["431"]) == bool(given)
    later = "/values/accounts.decoupling.all.ledger_number"
    assert "See its dates" in words(send(visitor, later, later, {"value": "0020", "from": "2025-01-01"}))
    send(visitor, "", "/ledger-numbers", {"accounts.decoupling.all.ledger_number": ""})
    assert [each["value"] for each in saved(tmp_path)["accounts"]["decoupling.all"]["ledger_number"]] == [
        "10-2",
        "0020",
    ]


RATE = f"/values/{GROUP}.margin_rate"
HEADING = f"[[{GROUP}.margin_rate]]"


@pytest.mark.parametrize(
    "rates",
    [
        'margin_rate = [\n  { value = 1 },\n  # Ordered\n  { from = "2025-08-01", value = 2 },\n]\n# Next\n',
        f"{HEADING}\nvalue = 1\n# Ordered\n{HEADING}\nfrom = 2025-08-01\nvalue = 2\n# Next\n",
    ],
)
def test_a_dated_value_is_moved_and_removed(tmp_path, rates):
    visitor = visit(tmp_path, BOOK.replace("margin_rate = 1\n", "") + rates)

    def held():
        return saved(tmp_path)["mechanisms"]["decoupling"]["groups"]["all"]["margin_rate"]

    def correct(number, start, until):
        return send(visitor, f"{RATE}?corrects={number}", RATE, {"value": number + 1, "from": start, "until": until})

    correct(1, "2025-09-01", "2025-12-31")
    assert held() == [{"value": 1}, {"from": date(2025, 9, 1), "until": date(2025, 12, 31), "value": 2}]
    assert "two values are in force" in words(correct(0, "2025-09-01", ""))
    correct(1, "2025-10-01", "")
    assert held() == [{"value": 1}, {"from": date(2025, 10, 1), "value": 2}]
    send(visitor, f"{RATE}?corrects=1", f"{RATE}/remove", {})
    assert held() == [{"value": 1}] and comments(tmp_path) == ["# Ordered", "# Next"]
    assert "has no other value" in words(visitor.post(f"{TARIFF}{RATE}/remove", {"removes": 0}))


def test_a_value_without_dates_is_given_one(tmp_path):
    send(visit(tmp_path), f"{RATE}?corrects=0", RATE, {"value": "1.10", "from": "2024-07-01", "until": ""})
    group = saved(tmp_path)["mechanisms"]["decoupling"]["groups"]["all"]
    assert group["margin_rate"] == [{"from": date(2024, 7, 1), "value": D("1.10")}]


def test_only_an_edit_that_itself_changes_closed_months_is_asked_about(tmp_path):
    """July lost 10,000 therms, of whose margin 45% is deferred: 4,500 at $1, 9,000 at $2, and 13,500 at $3."""
    visitor, asks = visit(tmp_path, through="2024-07"), "This changes closed months"

    def correct(value):
        return send(visitor, f"{RATE}?corrects=0", RATE, {"value": value})

    page = correct("2")
    assert asks in words(page)
    visitor.post(f"{TARIFF}/text", hidden_fields(page, "/text"))
    assert "The tariff is saved" in words(send(visitor, RATE, RATE, {"value": "5", "from": "2025-01-01"}))
    commented = (tmp_path / "book.toml").read_text() + "# A note\n"
    assert "The tariff is saved" in words(send(visitor, "/text", "/text", {"text": commented}))
    again = words(correct("3"))
    assert asks in again and "was 2 and is now 3" in again and "9,000.00 13,500.00" in again
    assert "The tariff is saved" in words(correct("1"))


def test_a_blank_takes_a_ledgers_minus_and_its_mistake_goes_by_its_label(tmp_path):
    hint = "# The balances at the end of the month before first_month.\n"
    (tmp_path / "book.toml").write_text(BOOK + hint + 'opening = { pending = "FILL IN" }\n')
    visitor = Visitor(tmp_path)
    address = re.search(r"/books/[^/]+/tariff", visitor.get("/").text)[0]
    page = visitor.get(address)
    assert "before the first month" in words(page)

    def fill(typed):
        fields = hidden_fields(visitor.get(address), "/blanks") | {f"{GROUP}.opening.pending": typed}
        return words(visitor.post(f"{address}/blanks", fields))

    label = "“Decoupling, all, opening, pending”"
    assert f'{label}: "six" is not allowed. Give dollars and whole cents, such as -1250.40. ' in fill("six")
    assert f'{label}: it is not clear where each number of "6.000,00" ends.' in fill("6.000,00")
    for typed in ("-6-", "(6)-", "[6", "2025-13-45"):
        said = fill(typed)
        assert label in said and not re.search(r"line \d|mechanisms\.|quotes|FILL IN", said)
    assert "The tariff is saved" in fill("6,000.00-")
    assert saved(tmp_path)["mechanisms"]["decoupling"]["groups"]["all"]["opening"] == {"pending": D("-6000.00")}


def test_a_forms_mistake_names_its_field_and_the_texts_names_its_line(tmp_path):
    visitor = visit(tmp_path, through="2024-07")
    said = words(send(visitor, RATE, RATE, {"value": "one", "from": "2025-01-01"}))
    assert "Nothing was saved: “Decoupling, all, margin rate”: " in said and "quotes" not in said
    said = words(send(visitor, "/plain/first_month", "/plain/first_month", {"value": "2024-06"}))
    assert "“First month” is 2024-06, but the book began in 2024-07." in said
    wrong = BOOK.replace("cap_percent = 2", 'cap_percent = "two"')
    assert "line 9, mechanisms.decoupling.cap_percent" in words(send(visitor, "/text", "/text", {"text": wrong}))


def test_bands_and_blocks_are_shown_in_words(tmp_path):
    schedule = """
[rate_schedules.122]
cite = "Sheet 122"
delivery = [{ therms = 500, rate = 1.15 }, { therms = 9000, rate = 1.03 }, { rate = 0.98 }]
minimum_charge = { fixed = 348.02, rate = 0.45 }
"""
    shown = words(visit(tmp_path, BOOK + schedule).get(TARIFF))
    assert "Rate schedule 122" in shown and "348.02, plus 0.45 a therm" in shown and "{" not in shown
    assert "First 500 therms: 1.15 Next 9,000 therms: 1.03 Over 9,500 therms: 0.98" in shown
    assert "Savings from 70% of the target: 15% of lost margin" in shown


def test_twelve_values_may_be_typed_with_commas_alone(tmp_path):
    visitor, page = visit(tmp_path), f"/values/{GROUP}.base_therms"
    therms = [50, 50, 52, 95, 120, 130, 130, 120, 95, 52, 50, 50]

    def give(values):
        return words(send(visitor, page, page, {"value": ",".join(map(str, values)), "from": "2025-01-01"}))

    assert "Put a space between values" in give(therms[1:])
    assert "a list of 11 is not allowed. Give a list of twelve numbers" in give([50] * 11)
    assert "The tariff is saved" in give(therms)
    assert saved(tmp_path)["mechanisms"]["decoupling"]["groups"]["all"]["base_therms"][-1]["value"] == therms
