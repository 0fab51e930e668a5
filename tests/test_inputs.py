"""Files as people save them. Each is read like the clean file, or refused with its place."""

import csv
import io
import os
import subprocess
import zipfile
from datetime import date, datetime
from decimal import Decimal as D

import openpyxl
import pytest
import xlsxwriter

from tests.helpers import COMMAND, DATA, as_json, balances, copy_case, edit, refusal, run, write
from trueup import Book
from trueup.folder import Folder

COSTS, SALES = "month,category,amount\n", "month,schedule,billed_therms\n"
CLEAN = [("2024-01", "", {"category": "demand", "amount": "1250.40", "description": "Café"})]


@pytest.fixture
def book(tmp_path):
    return copy_case("schedule-177", tmp_path)


def stored(book):
    with Folder(book.path, None).reading() as reader:
        return [
            (row.month, row.key, {k: v for k, v in row.given.items() if k != "mechanism"}) for row in reader.inputs()
        ]


def read(book, content, name="file.csv"):
    book.import_files(write(book, name, content))
    return stored(book)


def refused(book, content, name="file.csv"):
    return refusal(book, book.import_files, write(book, name, content))


def workbook(*, formats=None, options=None, **sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"default_date_format": "mmm-yy"} | (options or {})) as excel:
        for name, given in sheets.items():
            sheet = excel.add_worksheet(name)
            for at, row in enumerate(given):
                for column, value in enumerate(row):
                    style = (formats or {}).get(name, {}).get((at, column))
                    if isinstance(value, tuple):
                        sheet.write_formula(at, column, value[0], None, value[1])
                    else:
                        sheet.write(at, column, value, *([excel.add_format({"num_format": style})] if style else []))
    return file.getvalue()


@pytest.mark.parametrize(
    ("written", "amount"),
    [
        ("($1,250.40)", "-1250.40"),
        ("$(7.00)", "-7.00"),
        ("812.55-", "-812.55"),
        ("−5.00", "-5.00"),
        ("40.00 CR", "-40.00"),
        ("4,500", "4500.00"),
        (" $ 1,200.00 ", "1200.00"),
        ("\u00a01\u00a0200.00", "1200.00"),
        ("$ -", "0.00"),
        (" $-   ", "0.00"),
        ("1234.5600000000002", "1234.56"),
        ("-0.00", "0.00"),
    ],
)
def test_amounts(book, written, amount):
    assert read(book, f'{COSTS}2024-01,demand,"{written}"\n')[0][2]["amount"] == amount


@pytest.mark.parametrize(
    "written", ["2025-03", "202503", "3/2025", "Mar-25", "March 2025", "3/31/2025", "31/3/2025", "3/1/2025"]
)
def test_months(book, written):
    assert read(book, f"{SALES}{written},101,5\n") == [("2025-03", "101", {"billed_therms": "5"})]


@pytest.mark.parametrize("epoch_1904", [False, True])
def test_cells_of_a_workbook(book, epoch_1904):
    content = workbook(
        options={"date_1904": epoch_1904},
        formats={"Rates": {(1, 1): "0.00%"}},
        Rates=[["Quarter", "Annual percent"], ["2026Q4", 0.075]],
        Sales=[
            ["month", "schedule", "billed_therms"],
            [date(2025, 3, 31), 101.0, ("=600+400", 1000)],
            [202504, "Sch 104", 7],
        ],
        Costs=[
            ["month", "category", "amount"],
            [datetime(2025, 3, 1, 12), "demand", 1234.5600000000002],
            ["Mar-25", "fuel", 10.005],
        ],
        Notes=[["Prepared in April"]],
    )
    notes = book.import_files(write(book, "inputs.xlsx", content)).notes
    assert [(month, key, *cells.values()) for month, key, cells in stored(book)] == [
        ("2026-10", "2026Q4", "7.5"), ("2025-03", "101", "1000"), ("2025-04", "104", "7"),
        ("2025-03", "", "demand", "1234.56"), ("2025-03", "", "fuel", "10.01"),
    ]  # fmt: skip
    assert 'sheet Costs, row 3, column amount: "10.005" was rounded to the cent.' in notes[1]
    assert "sheet Notes holds no table" in notes[0]


def test_a_rate_with_its_sign(book):
    assert read(book, "quarter,annual_percent\nQ4 2026,7.50%\n")[0][2] == {"annual_percent": "7.5"}


@pytest.mark.parametrize(
    "written", ["101", "101.0", "Sch 101", "Schedule 101", "sch. 101", "Rate Schedule No. 101", '="101"', "0101"]
)
def test_codes(book, written):
    assert read(book, f"{SALES}2025-03,{written},5\n")[0][1] == "101"


def test_headings_and_names_in_any_case_order_or_spacing(book):
    assert read(book, "Billed Therms , SCHEDULE,Month,unbilled-therms\n5,101,2025-03,6\n")[0][2] == {
        "billed_therms": "5",
        "unbilled_therms": "6",
    }
    assert (
        read(book, "Amount ($),Category,Month\n5,Off-System Revenue,2025-03\n")[1][2]["category"]
        == "off_system_revenue"
    )


def test_surroundings_are_passed_over_and_named(book):
    text = (
        "Gas accounting export\nRun "
        "on,3/4/2025\n\n,month,category,,amount,description,Vendor\n\n,2024-01,demand,,1250.40,Café,Pipeline\n"
        ",month,category,,amount,description,Vendor\n,,,,,,\nNote: preliminary, unaudited, see memo, page two, at "
        "the foot\n"
    )
    notes = " ".join(book.import_files(write(book, "file.csv", text)).notes)
    assert stored(book) == CLEAN
    assert "columns were passed over: Vendor" in notes and "notes: row 9" in notes


def test_two_tables_one_under_the_other(book):
    assert [key for _, key, _ in read(book, f"{SALES}2025-03,101,5\n\n{COSTS}2025-03,fuel,6\n")] == ["101", ""]


@pytest.mark.parametrize("total", ["Total,,{}", ",Total,{}", "Grand total:,,{}", ",,{}", "2024-01,Subtotal,{}"])
def test_a_total_row_is_checked_and_not_imported(book, total):
    text = f"{COSTS}2024-01,demand,1.00\n2024-01,fuel,2.00\n{total}\n"
    assert "the rows add up to 3.00" in refused(book, text.format("3.01"))
    assert len(read(book, text.format("3.00"))) == 2


def test_subtotals_and_a_supplier_called_total(book):
    text = (
        "month,category,amount,description\n2024-01,supply,1,Total Gas\nJanuary "
        "total,,1,\n2024-02,supply,2,Total S.A.\nFebruary total,,2,\nTotal,,3,\n"
    )
    assert len(read(book, text)) == 2


def test_a_subtotal_that_repeats_its_category_or_names_its_rows(book):
    text = "month,category,description,amount\n2024-01,supply,A,1\n2024-01,fuel,B,4\n2024-01,supply,C,2\n2024-01,supply,Subtotal,3\nTotal fuel,,,4\n12/05/2024,Page 1 of 1\n"
    assert len(read(book, text)) == 3
    assert (
        len(read(book, "category,description,2024-02\nsupply,A,1\nsupply,B,2\nsupply,Total supply,3\nfuel,C,4\n,,7\n"))
        == 3 + 3
    )


def test_months_across_the_top_in_its_looser_forms(book):
    titled = "Billed Therms\nSchedule,Nov-23,Dec-23,Q4,Jan-24\n101,1,2,3,4\nReviewed by,JS\nUnbilled Therms\nSchedule,Feb-24\n101,5\n"
    assert [tuple(cells.items()) for *_, cells in read(book, titled)] == [
        *((("billed_therms", n),) for n in "124"),
        (("unbilled_therms", "5"),),
    ]
    once = "Schedule,Figure,Mar-24\n104,billed_therms,6\n,unbilled_therms,7\n"
    assert read(book, once)[-1] == ("2024-03", "104", {"billed_therms": "6", "unbilled_therms": "7"})


def test_a_summary_sheet_and_cells_that_excel_has_guessed_at_are_refused(book):
    detail = [["month", "category", "amount"], ["2024-01", "supply", 100], ["2024-01", "supply", 200]]
    assert "comes to 300.00 in each" in refused(
        book, workbook(Detail=detail, Summary=[["category", "Jan-24"], ["supply", 300]]), "a.xlsx"
    )
    guessed = [detail[0], [2023.1, "supply", 1], [date(2026, 11, 23), "supply", 1]]
    said = refused(book, workbook(formats={"A": {(2, 0): "d-mmm"}}, A=guessed), "a.xlsx")
    assert "January or October" in said and "without its year" in said


def test_months_across_the_top(book):
    text = (
        "Sales\nSchedule,Figure,Jan-25,Feb-25,Total\n101,Billed Therms,1,2,3\n101,Unbilled Therms,5,6,\n104,Billed "
        "Therms,10,20,30\n104,unbilled_therms,7,8,\nTotal,billed therms,11,{},33\n"
    )
    assert "column Feb-25" in refused(book, text.format(23))
    assert sorted((month, key, *cells.values()) for month, key, cells in read(book, text.format(22))) == [
        ("2025-01", "101", "1", "5"),
        ("2025-01", "104", "10", "7"),
        ("2025-02", "101", "2", "6"),
        ("2025-02", "104", "20", "8"),
    ]
    assert "Nothing was new" in str(
        book.import_files(write(book, "long.csv", "month,schedule,billed_therms,unbilled_therms\n2025-01,101,1,5\n"))
    )
    assert len(read(book, "category,2025-01,2025-02\ndemand,1,\ndemand,1,3\n")) == 4 + 3
    assert "Did you mean unbilled_therms?" in refused(
        book, "schedule,,2025-05\n101,billed_therms,1\n101,unbiled_therms,1\n"
    )


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(book, encoding, ending):
    assert read(book, f"month,category,amount,description{ending}2024-01,demand,1250.40,Café".encode(encoding)) == CLEAN


@pytest.mark.parametrize(
    ("first", "separator", "amount"),
    [
        ("", "\t", "1,250.40"),
        ("", "|", "1250.40"),
        ("", ";", "1.250,40"),
        ("", ";", "1250.40"),
        ("sep=;\n", ";", "1250,4"),
        ("", " , ", '"1,250.40"'),
    ],
)
def test_separators(book, first, separator, amount):
    lines = (["month", "category", "amount", "description"], ["2024-01", "demand", amount, "Café"])
    assert read(book, first + "\n".join(map(separator.join, lines))) == CLEAN


def test_twin_lines_a_late_line_and_added_lines(book):
    twins = COSTS + "2024-01,demand,250.00\n" * 2

    def counts(name, text, **how):
        (row,) = as_json(book.import_files(write(book, name, text), **how))["tables"]
        return row["new"], row["unchanged"], row["superseded"], sum(D(cells["amount"]) for *_, cells in stored(book))

    assert counts("a.csv", twins) == ("2", "0", "0", 500)
    assert counts("b.csv", twins) == counts("c.csv", twins, add=True) == ("0", "2", "0", 500)
    late = twins + "2024-01,demand,250.00\n"
    assert "the book has 2 lines for 500.00, and this file 3 lines for 750.00" in refused(book, late)
    assert "count them twice" in refusal(book, book.import_files, book.path / "file.csv", add=True)
    assert counts("d.csv", late, replace=True, dry_run=True) == ("1", "2", "0", 500)
    assert counts("d.csv", late, replace=True) == ("1", "2", "0", 750)
    assert counts("e.csv", COSTS + "2024-01,fuel,1\n2024-01,fuel,2\n", add=True) == ("2", "0", "0", 753)
    assert counts("e.csv", COSTS + "2024-01,fuel,1\n2024-01,fuel,2\n", add=True) == ("0", "2", "0", 753)
    assert counts("f.csv", twins, replace=True) == ("0", "2", "3", 500)


@pytest.mark.parametrize(
    ("written", "said"),
    [
        ('"4,50"', "two ways"),
        ("(-5.00)", "two things"),
        ("-5 CR", "two things"),
        ("#REF!", "spreadsheet error"),
        ("#N/A", "spreadsheet error"),
        ("NaN", "not a number"),
        ("Infinity", "not a number"),
        ("12O0", "not a number"),
        ("1_000", "not a number"),
        ("5%", "is a percent"),
        ("1.23457E+11", "digits may be lost"),
        ("10.005", "fraction of a cent"),
        ("=600+400", "no saved value"),
        ("1000000000000", "past the limit"),
    ],
)
def test_a_figure_that_cannot_be_trusted(book, written, said):
    message = refused(book, f"{COSTS}2024-01,fuel,1\n2024-01,demand,{written}\n")
    assert f'file.csv, row 3, column amount: "{written.strip(chr(34))}"' in message and said in message


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (COSTS + "03/14/2024,fuel,1\n13/04/2024,fuel,1\n", 'row 3, column month: "13/04/2024" is not in the order'),
        (COSTS + "01/02/2024,fuel,1\n01/03/2024,fuel,1\n", "could have the month or the day first"),
        (COSTS + "2024-13,fuel,1\n", "is not a month"),
        (COSTS + ",fuel,1\n", "column month: an empty cell"),
        (COSTS + "2024-01,demand,4,500\n", "row 2 has 4 cells, but there are 3 headings"),
        (COSTS + '2024-01,"fuel,1\n2024-01,fuel,2\n', "quotation mark"),
        (COSTS + "2024-01,demand,5.00\n,,5.00\n", "row 3, column month: an empty cell"),
        ("month,category,amount,reference\n2024-01,demand,610,000.00\n", "a comma has split"),
        ("month,category,amount,vendor\n2024-01,fuel,1\n2024-01,demand,4,500\n", "a comma has split"),
        (
            "month,category,amount,Dr/Cr\n2024-01,fuel,9,DR\n2024-01,fuel,4,CR\n",
            'row 3, column Dr/Cr: "CR" would be passed over',
        ),
        ("category,Nov-23,Nov-23\nsupply,100,110\n", "heads two columns"),
        ("category,Nov-23\nsupply,100\nBudget\nsupply,110\n", "row 4 gives again"),
        ("schedule,Nov-23,Dec-23\n101,1,2\n", "name each row's figure"),
        ("month,schedule,billed_therms,Unbilled Volume\n2024-01,101,1,1\n", "is nearly unbilled_therms"),
        (COSTS + "2024-01,suply,1\n", "Did you mean supply?"),
        ("month;category;amount\n2024-01;fuel;4,500\n", "two ways"),
        (SALES + "2024-01,1O1,1\n", "Did you mean 101?"),
        (SALES + "2024-01,101,1\nJan-24,Sch 101,1\n", "row 3: sales for 101 in 2024-01 is given twice, first in row 2"),
        ("month,account,amortized\n2024-01,pga.comodity,1\n", "Did you mean pga.commodity?"),
        ("month,account,deferred\n2024-01,pga.commodity,1\n", "deferral is computed"),
        (
            "month,schedule,billed_therms,unbiled_therms\n2024-01,101,1,1\n",
            '"unbiled_therms" is not known, but is nearly unbilled_therms',
        ),
        ("month,schedule,billed_therms,Unbilled Dth\n2024-01,101,1,1\n", "is nearly unbilled_therms"),
        ("month,category,amont\n2024-01,fuel,1\n", "is nearly amount"),
        ("month,category,amount,Amount\n2024-01,fuel,1,2\n", "two headings both mean amount"),
        ("month,schedule\n2024-01,101\n", "has no "),
        ("entry,date,account,amount\n1,2024-01-01,928,1\n", "Give that to `trueup post`"),
        ("", "is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0", "is not text"),
        (b"PK\x03\x04 cut short", "is damaged"),
        (COSTS + "2024-01,fuel," + "9" * 200_000, "10,000 characters"),
        (COSTS + "\n" * 1_000_001, "1,000,000 rows"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_a_file_that_cannot_be_trusted(book, text, said):
    assert said in refused(book, text)


def test_errors_and_unsaved_formulas_in_a_workbook_are_never_zero_or_empty(book):
    head = ["month", "account", "amortized"]
    for value, said in (
        (("=A9", "#REF!"), "spreadsheet error"),
        (("=600+400", 0), "no saved value"),
        (True, "not a number"),
    ):
        message = refused(book, workbook(Amounts=[head, ["2024-01", "pga.commodity", value]]), "a.xlsx")
        assert "a.xlsx, sheet Amounts, row 2, column amortized" in message and said in message
    unsaved = openpyxl.Workbook()
    for row in (head, ["2024-01", "pga.commodity", "=600+400"]):
        unsaved.active.append(row)
    unsaved.save(book.path / "b.xlsx")
    assert '"=600+400" is a formula with no saved value' in refusal(book, book.import_files, book.path / "b.xlsx")


def test_all_problems_of_all_files_are_listed_and_nothing_is_stored(book):
    files = [
        book.path / "inputs/sales.csv",
        write(book, "bad.csv", COSTS + "2024-01,fuel,x\n" * 60),
        book.path / "absent.csv",
    ]
    lines = run(book, ["import", *files], 1).stderr.splitlines()
    assert (len(lines), lines[-1]) == (52, "  ... and 11 more")
    assert not (book.path / "book.db").exists()


@pytest.mark.skipif(os.name != "posix", reason="a memory cap needs POSIX")
def test_files_past_the_limits_are_refused_under_a_memory_cap(book):
    import resource

    with (
        zipfile.ZipFile(book.path / "large.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/sharedStrings.xml", "w") as part,
    ):
        for _ in range(300):
            part.write(b" " * 2**20)
    with (book.path / "large.csv").open("wb") as file:
        file.truncate(2**31)
    done = subprocess.run(
        [*COMMAND, "import", "large.xlsx", "large.csv"], cwd=book.path, capture_output=True, text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (250 * 2**20,) * 2),
    )  # fmt: skip
    assert done.returncode == 1 and "250 MB unpacked" in done.stderr and "100 MB a file" in done.stderr


def test_a_companys_own_export_imports_untouched(book):
    mapping = """[import]
ignore_schedules = ["999"]
ignore_columns = ["Billed Therm Adj"]
schedules = { RES = "101" }
categories = { "Pipeline capacity" = "demand" }
columns = { Period = "month", "Rate Code" = "schedule", Dth = { column = "billed_therms", unit = "dekatherms" }, "Cost type" = "category" }
"""
    edit(book, "[interest.amortizing]", mapping + "[interest.amortizing]")
    assert read(book, "Period,Rate Code,Dth,Billed Therm Adj\n202401,res,12.5,0\n202401,999,1,0\nTotal,,13.5,\n") == [
        ("2024-01", "101", {"billed_therms": "125"})
    ]
    assert read(book, "Period,Cost Type,Amount\n202401,Pipeline Capacity,5\n")[1][2]["category"] == "demand"


def test_the_receipt_has_control_totals_and_a_dry_run_gives_the_same(book):
    file = book.path / "inputs/gas-costs.csv"
    preview, receipt = (as_json(book.import_files(file, dry_run=dry_run)) for dry_run in (True, False))
    assert preview | {"notes": []} == receipt | {"notes": []}
    assert D(receipt["control_totals"][0]["total"]) == sum(
        D(line.split(",")[2]) for line in file.read_text().splitlines()[1:]
    )


def test_dekatherms_typed_as_therms_draw_a_warning_at_import_and_in_the_preview(tmp_path):
    book = copy_case("rule-21", tmp_path)
    lines = [line.split(",") for line in (book.path / "inputs/sales.csv").read_text().splitlines()]
    for row in lines:
        if row[:2] in (["2025-01", "503"], ["2026-02", "504"]):
            row[3] = row[3][:-1]
    warnings = book.import_files(write(book, "s.csv", "\n".join(map(",".join, lines)))).warnings
    assert "2025-01, 503: billed_therms" in warnings[0] and "which makes billed_margin 3.9" in warnings[0]
    assert "2026-02, 504: billed_therms" in warnings[-1] and "a year before" in warnings[-1]
    assert "2025-01, 503: billed_therms" in run(book, "close 2025-01 --dry-run").stderr


def test_therms_out_of_line_with_the_cost_of_gas(book):
    assert not book.import_files(book.path / "inputs/gas-costs.csv").warnings
    text = SALES + "2023-11,101,590000\n2023-11,104,400000\n2023-11,170,35000\n"
    assert "against a WACOG of 0.29217" in book.import_files(write(book, "s.csv", text)).warnings[0]


def _resaved(rows, style):
    """A case's table as another system would have written it."""
    head, body = rows[0], rows[1:]
    if style == "workbook":
        return [
            ["Export"],
            [],
            head,
            *(
                [
                    date.fromisoformat(f"{row[0]}-28"),
                    *(float(c) if c.lstrip("-").replace(".", "").isdigit() else c for c in row[1:]),
                ]
                for row in body
            ),
        ]

    def spelled(column, cell):
        if column == "month":
            return date.fromisoformat(f"{cell}-28").strftime("%b-%y" if style == "accounting" else "%d.%m.%Y")
        if column in ("schedule", "category", "facility", "reference", "account"):
            return cell.upper()
        text = f"{abs(D(cell)):,}"
        if style == "accounting":
            return f"$ ({text})" if cell.startswith("-") else f" $ {text} "
        return text.replace(",", " ").replace(".", ",") + "-" * cell.startswith("-")

    text = io.StringIO()
    lines = [
        [name.replace("_", " ").title() for name in head],
        *([spelled(*pair) for pair in zip(head, row, strict=True)] for row in body),
    ]
    csv.writer(text, delimiter="\t" if style == "accounting" else ";").writerows(line[::-1] for line in lines)
    return text.getvalue().encode("utf-16" if style == "accounting" else "cp1252")


@pytest.mark.parametrize("style", ["accounting", "continental", "workbook"])
@pytest.mark.parametrize("name", sorted(path.name for path in (DATA / "cases").iterdir()))
def test_the_cases_saved_in_other_ways_are_the_same_figures(case, name, style):
    book = case(name, 1)
    tables = {
        path.stem: _resaved(list(csv.reader(path.read_text().splitlines())), style)
        for path in (book.path / "inputs").iterdir()
    }
    files = (
        [write(book, "all.xlsx", workbook(**tables))]
        if style == "workbook"
        else [write(book, f"{n}.txt", c) for n, c in tables.items()]
    )
    receipt = as_json(book.import_files(*files))["tables"]
    assert sum(int(row["unchanged"]) for row in receipt) == len(stored(book))
    assert {row["new"] for row in receipt} == {"0"}


def test_the_input_workbook_of_a_new_book_can_be_filled_in_and_closed(tmp_path):
    book = Book.init(tmp_path, "avista-wa", first_month="2025-01")
    edit(book, 'base_therms = "FILL IN"', f"base_therms = {[2000] * 12}")
    edit(book, '{ deferral = "FILL IN", pending = "FILL IN", amortization = "FILL IN" }', "{}")
    excel = openpyxl.load_workbook(book.path / "inputs/inputs.xlsx")
    assert excel.sheetnames == ["Sales", "Forecast", "Amounts", "FERC rates"]
    for month in (date(2024, 12, 1), date(2025, 1, 1)):
        excel["Sales"].append([month, "101", 1000, 0, 0, 0, 0, 0])
    excel.save(book.path / "inputs/inputs.xlsx")
    book.import_files(book.path / "inputs/inputs.xlsx")
    book.close("2025-01")
    assert balances(book)["decoupling.general.deferral"] == D("108.97")  # 1,000 × 0.24216 × 45%
