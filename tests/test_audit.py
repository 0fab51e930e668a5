"""What the auditor uses: explain, corrections, the log, verify, recheck and tieout."""

import hashlib
import json
import os
import shutil
import sqlite3
import subprocess
from contextlib import closing
from decimal import Decimal as D

import pytest

from ledger.figures import value_of
from ledger.storage import schema
from tests.helpers import (
    COMMAND,
    DATA,
    FEE_BOOK,
    as_json,
    balances,
    edit,
    entries_file,
    line,
    new_book,
    play,
    refusal,
    run,
    table,
    write,
)
from trueup import Book


def nodes(node):
    yield node
    for child in node["children"]:
        yield from nodes(child)


def test_explain_works_from_what_is_stored(case):
    book = case("rule-21")
    sales = (book.path / "inputs/sales.csv").read_bytes()
    shutil.rmtree(book.path / "inputs")
    write(book, "book.toml", "not even TOML")
    found = list(nodes(as_json(book.explain("decoupling.small.deferral", "2025-01"))["tree"]))
    margin = next(node for node in found if node["kind"] == "tariff")
    assert (margin["value"], margin["from"], margin["cite"]) == ("62.58", "2025-01-01", "Sheet 25")
    customers = next(node for node in found if node["kind"] == "input")
    assert sales.decode().splitlines()[int(customers["row"]) - 1].startswith(f"2025-01,503,{customers['value']},")
    assert (customers["file"], customers["sha256"]) == ("sales.csv", hashlib.sha256(sales).hexdigest())
    assert any("× 62.58)" in node.get("numbers", "") for node in found)
    assert any("FERC rate 2025Q1 (published)" in node["what"] for node in found)
    assert run(book, "export file sales.csv").stdout_bytes == sales == book.stored_file(customers["sha256"][:12])


def test_explain_an_entry_to_a_depth(case):
    book = case("schedule-159")
    write_off = next(row for row in table(book, "journal") if row["kind"] == "write-off")
    assert "dsm.achieved_therms: 900,000" in run(book, f"explain {write_off['entry']}").stdout
    assert len(list(nodes(as_json(book.explain(write_off["entry"], depth=1))["tree"]))) == 2
    assert "Did you mean decoupling?" in run(book, "explain decupling 2010-01", 1).stderr
    assert "no entry 99999" in run(book, "explain 99999", 1).stderr


def test_every_stored_formula_gives_its_stored_value(case):
    with closing(sqlite3.connect(case("schedule-177").path / "book.db")) as connection:
        steps = [
            step for (text,) in connection.execute("SELECT steps FROM workings") for step in json.loads(text)["steps"]
        ]
    assert len(steps) > 1000
    assert all(value_of(step[6]) == value_of(("number", step[2])) for step in steps)


CLOSED = [
    ("rollforward", {"end": "2025-02"}),
    ("journal", {"end": "2025-02"}),
    ("trial-balance", {"end": "2025-02"}),
    ("close-package", {"end": "2025-02"}),
    ("form-2", {"end": "2025-02"}),
]


def test_a_correction_is_previewed_posted_apart_and_leaves_closed_months_alone(tmp_path):
    book = new_book(tmp_path, amounts="month,account,deferred\n2025-01,fee.all,600.00\n")
    book.close(through="2025-02")

    def closed():
        return [
            book.document(name, **scope).render(form)
            for name, scope in CLOSED
            for form in ("table", "csv", "json", "xlsx")
        ]

    before, fix = closed(), write(book, "fix.csv", "month,account,deferred\n2025-01,fee.all,800.00\n")
    assert "600.00 in the book and 800.00 here" in refusal(book, book.import_files, fix)
    assert "--reason" in refusal(book, book.import_files, fix, replace=True)
    assert (
        as_json(book.import_files(fix, replace=True, dry_run=True))["effect"][0]["difference"] == "202.00"
    )  # and February's 1%
    book.import_files(fix, replace=True, reason="Late invoice")
    edit(book, '"Fees"', '"Renamed"')
    book.close("2025-03")
    posted = [
        row for row in table(book, "journal", start="2025-03") if "correction" in row["kind"] and D(row["credit"])
    ]
    assert [(row["account"], row["credit"]) for row in posted] == [("407.4", "200.00"), ("419", "2.00")]
    assert "of 2025-01, for amounts 2025-01 fee.all (row 2) from fix.csv: Late invoice" in posted[0]["memo"]
    assert line(book, "2025-03", "fee.all.deferral")["adjusted"] == 202
    assert closed() == before
    assert [tuple(row.values())[2:] for row in table(book, "corrections", start="2025-02", end="2025-02")] == [
        ("interest", "16.10", "18.10", "2.00"), ("closing", "1626.10", "1828.10", "202.00"),
    ]  # fmt: skip
    files = {node.get("file") for node in nodes(as_json(book.explain(posted[0]["entry"]))["tree"])}
    assert files >= {"amounts.csv", "fix.csv"}


def test_changed_tariff_values_need_restate_but_later_ones_and_citations_do_not(tmp_path):
    book = new_book(tmp_path)
    book.close("2025-01")
    write(book, "book.toml", FEE_BOOK.replace("= 12", "= 6"))
    assert "annual_percent was 12 and is now 6 (2025-01)" in refusal(book, book.close, "2025-02")
    dated = "= [{ from = 2025-01-01, value = 12.0 }, { from = 2025-02-01, value = 6 }]"
    write(book, "book.toml", FEE_BOOK.replace("= 12", dated).replace("Schedule 1", "Sheet 1"))
    book.close("2025-02")
    write(book, "book.toml", FEE_BOOK.replace("= 12", "= 6"))
    book.close("2025-03", restate="Order 7")
    assert balances(book)["fee.all.deferral"] == D("1015.08")  # 5.00, 5.03 and 5.05
    assert table(book, "log")[-1]["reason"] == "Order 7"


def test_a_correction_that_would_overdraw_storage_later_is_refused_at_import(case):
    book = case("schedule-177", 2)
    head = "month,facility,injected_therms,injected_gas_cost,injection_charges,withdrawn_therms,withdrawal_charges\n"
    said = refusal(
        book,
        book.import_files,
        write(book, "s.csv", head + "2023-11,valley,0,0,0,5500000,0\n"),
        replace=True,
        reason="Typo",
    )
    assert "2023-12, valley: 925,495 therms are withdrawn, but only 500,000 are there" in said


def test_the_log_says_who_did_what_and_why(tmp_path, monkeypatch):
    monkeypatch.setenv("TRUEUP_USER", "accountant")
    book = new_book(tmp_path, amounts="month,account,deferred\n2025-01,fee.all,1\n")
    book.post(entries_file(book, "2025-01-05", ("928", 1), ("232", -1)))
    book.reverse(1, reason="Duplicate")
    seal = book.close("2025-01").seal
    log = table(book, "log")
    assert [(row["who"], row["action"], row["reason"]) for row in log] == [
        ("accountant", "import", ""),
        ("accountant", "post", ""),
        ("accountant", "reverse", "Duplicate"),
        ("accountant", "close", ""),
    ]
    assert log[-1]["seal"] == seal


@pytest.fixture(scope="module")
def full(tmp_path_factory):
    """A book with rows in every table."""
    book = play("riders", tmp_path_factory.mktemp("full"), 1)
    book.post(entries_file(book, "2026-09-05", ("covid.all.pending", 5), ("928", -5)))
    book.close("2026-09")
    book.reverse(1, reason="Wrong")
    book.import_files(
        write(book, "fix.csv", "month,schedule,billed_therms\n2026-09,503,4000000\n"), replace=True, reason="Meter"
    )
    book.close("2026-10")
    return book


def tampered(book, folder, *statements):
    copy = Book(shutil.copytree(book.path, folder, dirs_exist_ok=True))
    with closing(sqlite3.connect(copy.path / "book.db", isolation_level=None)) as connection:
        for (trigger,) in connection.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'").fetchall():
            connection.execute(f"DROP TRIGGER {trigger}")
        for statement in statements:
            assert connection.execute(statement).rowcount
    return copy


COLUMNS = [(table.name, column) for table in schema.WRITE_ORDER for column in (c.name for c in table.c)] + [
    ("alembic_version", "version_num")
]


@pytest.mark.parametrize(("name", "column"), COLUMNS)
def test_verify_catches_a_change_to_any_column(full, tmp_path, name, column):
    stored = schema.metadata.tables.get(name)
    key = ", ".join(stored.primary_key.columns.keys()) if stored is not None else column
    changes = [
        f"CASE WHEN typeof({column}) IN ('integer', 'null') THEN coalesce({column}, 0) + 1000 ELSE {column} || 'x' END"
    ]
    if name == "postings" or column not in key.split(", "):
        changes += ["'text'", "x'ff00'", "1.5", "CAST(x'ff' AS TEXT)", "9223372036854775807"]
    for order in ("", "DESC"):
        for change in changes:
            one = f"({key}) = (SELECT {key} FROM {name} ORDER BY {key.replace(',', f' {order},')} {order} LIMIT 1)"
            done = run(tampered(full, tmp_path, f"UPDATE {name} SET {column} = {change} WHERE {one}"), "verify", 1)
            assert "does not verify" in done.stdout or name == "alembic_version", (change, done.output)


@pytest.mark.parametrize("name", [table.name for table in schema.WRITE_ORDER])
def test_verify_catches_rows_that_are_removed(full, tmp_path, name):
    key = schema.metadata.tables[name].c.keys()[0]
    assert not tampered(full, tmp_path, f"DELETE FROM {name} WHERE {key} = (SELECT min({key}) FROM {name})").verify().ok


def test_verify_names_the_first_record_affected(full, tmp_path):
    balanced = "UPDATE postings SET cents = cents + CASE line WHEN 1 THEN 1 ELSE -1 END WHERE entry = 1"
    problems = as_json(tampered(full, tmp_path, balanced).verify())["problems"]
    assert problems[0]["problem"].startswith("Record 3 (post: Posted entries.csv")
    assert "stored balance of 928" in problems[1]["problem"]


def test_a_seal_catches_a_chain_cut_short_or_rebuilt(tmp_path):
    book, rebuilt = new_book(tmp_path / "book"), new_book(tmp_path / "rebuilt", FEE_BOOK.replace("1000.00", "999.00"))
    first = book.close("2025-01").seal
    short = Book(shutil.copytree(book.path, tmp_path / "short"))
    second = book.close("2025-02").seal
    rebuilt.close(through="2025-02")
    assert book.verify(seal=first).ok and book.verify(seal=second[:12].upper()).ok
    for other in (short, rebuilt):
        assert other.verify().ok
        assert "cut short or rebuilt" in " ".join(run(other, f"verify --seal {second}", 1).stdout.split())
    assert "not a seal" in run(book, "verify --seal ab", 1).stderr


def test_a_seal_catches_a_book_that_is_gone(tmp_path):
    book = new_book(tmp_path)
    seal = book.close("2025-01").seal
    (tmp_path / "book.db").unlink()
    assert "Nothing is stored" in str(book.verify()) and not book.verify(seal=seal).ok


def test_verify_recomputes_a_close_that_was_sealed_with_wrong_entries(tmp_path, monkeypatch):
    book = new_book(tmp_path)
    with monkeypatch.context() as patch:
        patch.setattr("accounts.calculation.interest.base", lambda on_the_first, *_: on_the_first + on_the_first)
        book.close("2025-01")
    assert "Only posted: 2025-01-31 interest" in as_json(book.verify())["problems"][0]["problem"]


def test_an_untouched_book_verifies_in_another_time_zone_and_locale(full):
    elsewhere = os.environ | {"TZ": "Asia/Kathmandu", "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = subprocess.run(
        [*COMMAND, "verify", "--seal", full.verify().seal], cwd=full.path, env=elsewhere, capture_output=True
    )
    assert (done.returncode, done.stderr) == (0, b"")


def test_recheck_on_avistas_published_reports(tmp_path):
    found = json.loads(run(tmp_path, ["recheck", DATA / "avista-idaho-account-191.csv", "--format", "json"], 1).stdout)
    assert found["convention"] == {"balance": "average", "basis": "twelfths", "compounding": "monthly"}
    # The first: (-2,213,743.20 + 281,296.12 / 2) × 2% / 12 = -3,455.16, against -13,272.52 printed.
    assert [row["difference"] for row in found["rows"]] == ["-9817.36", "-9817.37", "-9817.37", *["0.00"] * 7]
    assert found["rows"][0]["balance_difference"] == "-5890416.00"
    assert not found["equally_good"] and not found["problems"] and not list(tmp_path.iterdir())


def test_recheck_finds_fercs_factors_and_its_settings_paste_into_a_book(tmp_path):
    text = "month,opening,activity,interest,closing\n2025-04,10000,500,62.00,10562.00\n2025-05,10562,900,67.20,11529.20\n2025-06,11529.20,0,70.68,11599.88\n"
    found = as_json(
        Book.recheck(write(tmp_path, "old.csv", text))
    )  # 0.0062, 0.0064 and 0.0062, on 10,000, 10,500 and 11,400
    assert found["convention"] == {
        "balance": "opening",
        "basis": "actual/365",
        "compounding": "quarterly",
        "factor_places": "4",
    }
    assert found["equally_good"] == [found["convention"] | {"basis": "actual/actual"}]
    toml = (
        FEE_BOOK.replace("2025-01", "2025-04").replace('"flat"', '"spreadsheet"').replace("1000.00", "10000")
        + found["settings"]
    )
    book = new_book(tmp_path, toml, amounts="month,account,deferred\n2025-04,fee.all,500\n2025-05,fee.all,900\n")
    book.close(through="2025-06")
    assert balances(book)["fee.all.deferral"] == D("11599.88")


def test_recheck_finds_rows_that_do_not_add_up_or_join(tmp_path):
    text = "month,opening,activity,interest,closing,annual_percent\n2025-01,100,0,1,101.01,12\n2025-02,200,0,2,202,12\n"
    result = Book.recheck(write(tmp_path, "old.csv", text))
    assert not result.ok and "fit equally well" in " ".join(str(result).split())
    assert [problem.partition("off by ")[2] for problem in as_json(result)["problems"]] == ["0.01.", "98.99."]


def test_tieout_by_company_account_and_one_cent_is_a_difference(case):
    book = case("schedule-177", 2)
    edit(
        book,
        "[interest.amortizing]",
        '[accounts]\n"pga.commodity" = { ledger_number = "191-100" }\n[interest.amortizing]',
    )
    held = balances(book)
    commodity, other = (
        sum(v for code, v in held.items() if code.startswith(f"pga.{group}."))
        for group in ("commodity", "non-commodity")
    )

    def tie(status, *lines):
        write(
            book,
            "gl.csv",
            "month,account,balance\n" + "".join(f"2024-06,{account},{amount}\n" for account, amount in lines),
        )
        return run(book, "tieout gl.csv --format csv", status)

    tie(0, ("191", commodity + other))
    tie(0, ("191-100", commodity), ("pga.non-commodity", other))
    assert ",-0.01,differs" in tie(1, ("191", commodity + other + D("0.01"))).stdout
    assert "not in the file" in tie(1, ("191-100", commodity)).stdout
    assert "Did you mean 191-100?" in tie(1, ("191-10", 0)).stderr


def test_tieout_takes_a_general_ledgers_own_forms(tmp_path):
    book = new_book(tmp_path, FEE_BOOK + '[accounts]\nfee = { ledger_number = "001820.10" }\n')
    book.close("2025-01")
    for text in (
        "Month,Account,Debit,Credit\nJan-25,1820.1,1010.00,\n",
        "Account,Dec-24,Jan-25\n001820.10,1000,1010\n",
    ):
        assert book.tieout(write(book, "gl.csv", text)).ok


def test_tieout_follows_a_general_ledger_that_keeps_credits_under_254(tmp_path):
    book = new_book(tmp_path, FEE_BOOK.replace("1000.00", "-1000.00"))
    book.close("2025-01")
    for lines in ("2025-01,182.3,-1010\n", "2025-01,182.3,0\n2025-01,254,(1010.00)\n"):
        assert book.tieout(write(book, "gl.csv", "month,account,balance\n" + lines)).ok
