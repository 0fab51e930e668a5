"""Reports and exports, and users' text in each of them."""

import io
import json
import re
import subprocess
import sys
from decimal import Decimal as D
from decimal import localcontext

import openpyxl
import pytest
from beancount import loader

from accounts.calculation.orders import Order
from ledger.beancount import reading
from ledger.figures import ONE, ZERO
from tests.helpers import (
    AWKWARD_TEXT,
    CASES,
    FEE_BOOK,
    as_json,
    balances,
    edit,
    entries_file,
    new_book,
    refusal,
    rows,
    run,
    table,
    write,
)
from trueup.catalog import REPORTS

FIGURE = re.compile(r"\(?\d[\d,]*\.\d\d\)?")


@pytest.mark.parametrize("name", REPORTS)
def test_every_report_in_every_format(case, name):
    for which in ("rule-21", "schedule-177"):
        book = case(which, into=which)
        command = f"report {name}" + " --therms 60" * (name == "bill-impact")
        assert max(map(len, run(book, command).stdout.splitlines())) <= 100
        for ending in ("csv", "json", "xlsx"):
            assert run(book, f"{command} -o out.{ending}").stdout == ""
        assert "report" in json.loads(
            (book.path / "out.json").read_text(), parse_float=lambda _: pytest.fail("a float")
        )
        assert openpyxl.load_workbook(book.path / "out.xlsx").active["A1"].value == as_json(book.status())["company"]
        assert len(rows((book.path / "out.csv").read_text())) == len(
            book.report(name, therms=60 if name == "bill-impact" else None)
        )


def test_the_rollforward_as_text(case):
    text = run(case("avista-idaho-2010"), "report rollforward --from 2010-08").stdout
    assert text.splitlines()[3:9] == [
        "idaho.prior-year, amortization",
        "Month          Opening    Amortized    Interest         Closing",
        "-------  --------------  -----------  ----------  --------------",
        "2010-08  (4,065,782.75)  273,923.43   (3,274.02)  (3,795,133.34)",
        "2010-09  (3,795,133.34)  348,647.02   (3,017.34)  (3,449,503.66)",
        "         --------------  -----------  ----------  --------------",
    ]
    assert "Total    (4,065,782.75)  622,570.45   (6,291.36)  (3,449,503.66)" in text
    assert "the company owes customers 3,449,503.66" in text


def test_a_table_too_wide_keeps_every_figure_whole(tmp_path):
    book = new_book(
        tmp_path,
        FEE_BOOK.replace("1000.00", "-400000000000.00"),
        amounts="month,account,deferred\n2025-01,fee.all,-111111111111.11\n",
    )
    book.post(entries_file(book, "2025-01-02", ("fee.all.deferral", "-222222222222.22"), ("928", "222222222222.22")))
    book.post(
        entries_file(
            book,
            "2025-01-02",
            ("fee.all.deferral", "-133333333333.33"),
            ("fee.all.pending", "133333333333.33"),
            label=2,
        )
    )
    book.close("2025-01")
    text = str(book.document("rollforward"))
    assert max(map(len, text.splitlines())) <= 100
    wanted = {f"({-D(value):,})" for value in list(table(book, "rollforward")[0].values())[3:] if D(value)}
    assert len(wanted) == 6 and wanted <= set(FIGURE.findall(text))


@pytest.mark.parametrize(
    ("by", "period", "months"),
    [("quarter", "2024Q3", ("2024-07", "2024-09")), ("year", "2024", ("2024-01", "2024-12"))],
)
def test_the_rollforward_sums_by_quarter_or_year(case, by, period, months):
    book = case("schedule-177")
    monthly = [
        r
        for r in rows((book.path / "expected/rollforward.csv").read_text())
        if months[0] <= r["month"] <= months[1] and (r["account"], r["stage"]) == ("pga.commodity", "deferral")
    ]
    frame = book.report("rollforward", by=by, account="pga.commodity.deferral").set_index("month")
    assert frame.loc[period, "opening"] == D(monthly[0]["opening"]) and frame.loc[period, "closing"] == D(
        monthly[-1]["closing"]
    )
    assert frame.loc[period, "interest"] == sum(D(row["interest"]) for row in monthly)
    assert {type(value) for value in frame["deferred"]} == {D}


def test_a_callers_decimal_precision_changes_nothing(tmp_path):
    with localcontext(prec=3):
        book = new_book(tmp_path, amounts="month,account,deferred\n2025-01,fee.all,1234567.89\n")
        book.post(entries_file(book, "2025-01-02", ("fee.all.pending", "7654321.01"), ("928", "-7654321.01")))
        book.close("2025-01")
        assert "8,889,898.90" in str(book.document("rollforward"))


def test_an_output_never_takes_the_place_of_the_book(case):
    book = case("riders", 1)
    assert "never written over" in run(book, "report journal --format csv -o book.db", 1).stderr
    assert "its folder does not exist" in run(book, "close 2026-09 -o absent/close.csv", 1).stderr
    assert as_json(book.status())["open_month"] == "2026-09"
    run(book, "report journal --format csv -o out.json", 2)


def test_the_close_package_compares_with_last_month_and_last_year(case):
    book = case("schedule-159")
    expected = rows((book.path / "expected/rollforward.csv").read_text())
    now, before, last_year = (
        sum(D(r["closing"]) for r in expected if r["month"] == month) for month in ("2012-03", "2012-02", "2011-03")
    )
    package = as_json(book.document("close-package", end="2012-03"))
    assert [D(package["changes"][0][name]) for name in ("this_month", "change_on_month", "change_on_year")] == [
        now,
        now - before,
        now - last_year,
    ]
    assert package["seal"] == next(
        row["seal"] for row in table(book, "log") if row["what"].startswith("Closed 2012-03")
    )
    assert as_json(book.document("close-package", end="2009-08"))["changes"][0]["a_year_before"] is None


def test_the_account_191_report(case):
    book = case("schedule-177")
    found = {
        (r["part"], r["line"]): D(r["amount"]) for r in as_json(book.document("account-191", end="2023-11"))["costs"]
    }
    deferred = next(
        D(r["deferred"]) for r in rows((book.path / "expected/rollforward.csv").read_text()) if r["stage"] == "deferral"
    )
    assert found["commodity", "deferred, for customers"] == deferred
    assert abs(found["commodity", "the shareholders' share"] - deferred / 9) < D("0.01")
    assert found["storage valley", "value of withdrawals"] == D("-268547.48")  # 1,561,200 × 1,032,081 / 6,000,000
    assert found["capacity releases", "kept by shareholders"] == D("1739.40")  # 20% of 8,696.98
    parts = list(found)[: list(found).index(("commodity", "actual cost"))]
    assert sum(found[part] for part in parts) == found["commodity", "actual cost"]


def test_form_2_follows_an_account_that_changes_side(tmp_path):
    toml = FEE_BOOK.replace('deferral_interest = "flat"', "")
    book = new_book(
        tmp_path, toml, amounts="month,account,deferred,amortized\n2025-01,fee.all,200,-1500\n2026-01,fee.all,,100\n"
    )
    book.close(through="2026-01")
    columns = (
        "page",
        "opening",
        "debits",
        "credits",
        "reclassified",
        "closing",
        "recovered_or_refunded",
        "account_charged",
    )
    assert [tuple(row[name] for name in columns) for row in table(book, "form-2", end="2025-12")] == [
        ("232", "1000.00", "200.00", "1500.00", "300.00", "0.00", "1500.00", "407.3"),
        ("278", "0.00", "0.00", "0.00", "300.00", "300.00", "0.00", ""),
    ]
    assert [tuple(row[name] for name in columns) for row in table(book, "form-2")] == [
        ("278", "300.00", "100.00", "0.00", "0.00", "200.00", "100.00", "407.3")
    ]


def test_form_2_shows_what_was_written_off(case):
    book = case("schedule-159")
    (row,) = table(book, "form-2", end="2010-12")
    assert (
        row["unrecoverable"]
        == json.loads((book.path / "expected/filing-2010-06.json").read_text())["groups"]["general"]["written_off"]
    )
    assert (row["amortization_period"], row["citation"]) == ("2010-11 to 2011-10", "Avista Washington, Schedule 159")


@pytest.mark.parametrize("name", ["rule-21", "schedule-159", "schedule-177"])
def test_the_reconciliation_ties_to_the_ledger(case, name):
    book = case(name)
    found = table(book, "earnings-test")
    assert {row["difference"] for row in found} == {"", "0.00"}
    for row in (row for row in found if row["line"] == "went into rates"):
        expected = json.loads((book.path / f"expected/filing-{row['year_ended']}.json").read_text())
        assert row["amount"] == expected["groups"][row["account"].partition(".")[2]]["to_amortize"]


def test_the_reconciliation_shows_headroom_and_corrections_still_to_be_posted(case):
    book = case("schedule-159", 2)
    book.import_files(
        write(book, "fix.csv", "month,account,amortized\n2010-06,decoupling.general,-1\n"), reason="Received"
    )
    sales = (book.path / "inputs/sales.csv").read_text().replace("2010-03,101,", "2010-03,101,1")
    book.import_files(write(book, "fix.csv", sales), replace=True, reason="Meter")
    found = {row["line"]: row for row in table(book, "earnings-test", filing=book.path / "filings/2010-06.toml")}
    assert found["headroom"]["amount"] == "630000.00"  # 8.25% of 180,000,000, less 14,220,000
    # 100,000,000 more therms × 0.24216 × 45%
    assert found["corrections that the ledger posted later"]["amount"] == "10897200.00"
    assert found["deferral and pending at the end of 2010-06"]["difference"] == "0.00"


def test_the_reconciliation_shows_an_entry_that_differs_from_the_order(case, monkeypatch):
    book, right = case("schedule-159", 3), Order.figure
    with monkeypatch.context() as patch:
        patch.setattr(Order, "figure", lambda *names: right(*names) + (ONE if names[2] == "written off" else ZERO))
        book.close(through="2010-11")
    assert [(row["line"], row["difference"]) for row in table(book, "earnings-test") if row["ledger"]][1:] == [
        ("written off", "1.00"),
        ("moved to amortization", "1.00"),
    ]


def test_the_upload_is_in_the_companys_numbers_and_columns(tmp_path):
    layout = (
        '[accounts]\nfee = { ledger_number = "01-182" }\n"419" = { ledger_number = "007" }\n[gl]\ndate_format = '
        '"MM/DD/YYYY"\ncolumns = { Co = { text = "01" }, Day = "date", Acct = "account", Net = "amount" }\n'
    )
    book = new_book(tmp_path, amounts="month,account,deferred\n2025-01,fee.all,600\n")
    assert "closed months" in refusal(book, book.export_gl, "2025-01")
    book.close("2025-01")
    write(book, "book.toml", FEE_BOOK + layout)
    assert len(rows(run(book, "export gl --month 2025-01").stdout)) == 4
    done = run(book, "export gl --month 2025-01 --summed")
    assert (
        done.stdout
        == "Co,Day,Acct,Net\n01,01/31/2025,007,-10.00\n01,01/31/2025,01-182,610.00\n01,01/31/2025,407.4,-600.00\n"
    )
    assert "3 lines, debits 610.00, credits 610.00" in done.stderr and "for 407.4" in done.stderr
    run(book, "export gl --month 2025-01 --summed -o gl.xlsx")
    assert list(openpyxl.load_workbook(book.path / "gl.xlsx").active.values)[:2] == [
        ("Co", "Day", "Acct", "Net"),
        ("01", "01/31/2025", "007", -10),
    ]


def bean(module, *arguments):
    return subprocess.run([sys.executable, "-m", module, *map(str, arguments)], capture_output=True, text=True)


@pytest.mark.parametrize("name", CASES)
def test_beancount_accepts_the_export_and_gives_the_same_balances(case, name):
    book = case(name)
    path = write(book, "book.beancount", run(book, "export beancount").stdout_bytes)
    book.export_beancount(book.path / "again.beancount")
    assert path.read_bytes() == (book.path / "again.beancount").read_bytes()
    assert bean("beancount.scripts.check", path).returncode == 0
    queried = rows(bean("beanquery", "-f", "csv", path, "SELECT account, sum(number) AS n GROUP BY account").stdout)
    assert sorted(D(row["n"]) for row in queried if D(row["n"])) == sorted(balances(book).values())


def test_one_cent_fails_bean_check_and_fava_opens_the_ledger(case):
    from fava.application import create_app

    book = case("schedule-177")
    text = run(book, "export beancount").stdout
    assert "Assets:191:Pga:Commodity:Deferral" in text and 'cite: "Oregon Schedule 177"' in text
    client = create_app([str(write(book, "book.beancount", text))], load=True).test_client()
    slug = client.get("/").location.strip("/").split("/")[0]
    assert client.get(f"/{slug}/api/errors").json["data"] == []
    assert "Assets:191:Pga" in client.get(f"/{slug}/api/trial_balance").text
    # The entry still balances, so only an exact assertion can catch it.
    assert (
        bean(
            "beancount.scripts.check", write(book, "off.beancount", text.replace("120455.10", "120455.11", 2))
        ).returncode
        == 1
    )


@pytest.mark.parametrize("memo", [*AWKWARD_TEXT, "carriage\rreturn"])
def test_users_text_stays_text(tmp_path, memo):
    book = new_book(tmp_path)
    book.post(entries_file(book, "2025-01-05", ("fee.all.deferral", "-42.10"), ("928", "42.10"), memo=memo))
    book.close("2025-01")
    journal = book.document("journal", start="2025-01")
    assert as_json(journal)["rows"][0]["memo"] == journal.to_frame()["memo"][0] == memo
    assert table(book, "journal", start="2025-01")[0]["memo"] == "'" * (memo[0] in "=-@") + memo
    assert table(book, "rollforward")[0]["adjusted"] == "-42.10"
    assert all(part in str(journal) for part in memo.splitlines())
    for result, sheet in ((journal, "Journal"), (book.document("rollforward"), "Manual entries")):
        cells = [cell for row in openpyxl.load_workbook(io.BytesIO(result.render("xlsx")))[sheet] for cell in row]
        assert {cell.data_type for cell in cells if str(cell.value).replace("_x000D_", "\r") == memo} == {"s"}
    book.export_beancount(tmp_path / "out.beancount")
    entries, errors, _ = loader.load_string((tmp_path / "out.beancount").read_text("utf-8"))
    assert not errors and memo in [getattr(entry, "narration", "") for entry in entries]
    again = new_book(tmp_path / "again")
    again.post(write(again, "e.csv", book.document("journal", start="2025-01").render("csv")))
    assert as_json(again.document("journal"))["rows"][0]["memo"] == memo


def test_control_characters_do_not_reach_the_terminal(tmp_path):
    book = new_book(tmp_path)
    shown = str(book.post(entries_file(book, "2025-01-05", ("232", -1), ("928", 1), memo="red \x1b[31m text")))
    assert "red \\x1b[31m text" in shown


def test_our_export_loads_through_our_reader(case):
    book = case("rule-21")
    book.post(
        entries_file(book, "2026-10-05", ("decoupling.small.pending", "-42.10"), ("495", "42.10"), memo=AWKWARD_TEXT[2])
    )
    book.export_beancount(book.path / "out.beancount")
    loaded = reading.read(book.path / "out.beancount", lambda path: path.read_text("utf-8"))
    assert not loaded.problems
    assert [(e.date, e.memo, e.cite, p.cents) for e in loaded.entries for p in e.postings] == [
        (row["date"], row["memo"], row["cite"], (D(row["debit"]) - D(row["credit"])) * 100)
        for row in table(book, "journal")
    ]


BEANS = """
2025-01-10 * "Refund"
  Assets:182-3:Fee:All:Deferral  -42.10 USD
  Expenses:928
2025-01-11 balance Assets:182-3:Fee:All:Deferral -42.10 USD
"""


def test_a_beancount_file_posts_once_and_runs_no_code(tmp_path):
    book = new_book(tmp_path)
    write(book, "marker.py", "open('ran', 'w')\n")
    write(book, "part.beancount", BEANS)
    write(book, "e.beancount", 'option "insert_pythonpath" "TRUE"\nplugin "marker"\ninclude "part.beancount"\n')
    assert "the plugin marker was not run" in run(book, "post e.beancount").stderr
    assert "Already posted" in run(book, "post part.beancount").stderr
    assert balances(book) == {"fee.all.deferral": D("-42.10"), "928": D("42.10")}
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("Deferral -42.10", "Deferral -42.11", "line 5: Assets:182-3:Fee:All:Deferral is asserted to be -42.11"),
        ("-42.10 USD\n  E", "-42.10 EUR\n  E", "line 3: the book is kept in USD"),
        ("-42.10 USD\n  E", "-1 GAS {42.10 USD}\n  E", "line 3: a cost or a price"),
        ("-42.10 USD\n  E", "-1 GAS @ 42.10 USD\n  E", "line 3: a cost or a price"),
        ("-42.10 USD\n  E", "1/0 USD\n  E", "line 3: this division"),
        ("Expenses:928", "Expenses:928 42.09 USD", "does not balance"),
        ("Expenses:928", "Expenses:Lunch", "Expenses:Lunch is not an account"),
        ("\n2025-01-10", 'include "../outside.beancount"\n2025-01-10', "names no file inside the folder"),
    ],
)
def test_a_bad_beancount_file_is_refused_with_its_line(tmp_path, old, new, said):
    book = new_book(tmp_path / "book")
    write(tmp_path, "outside.beancount", "")
    write(book, "e.beancount", BEANS)
    assert said in refusal(book, book.post, edit(book, old, new, "e.beancount"))
