"""Warnings about figures that look wrong."""

from tests.support.books import write
from tests.support.cases import copy_case
from tests.support.command import run


def test_dekatherms_typed_as_therms_draw_a_warning_at_import_and_in_the_preview(tmp_path):
    book = copy_case("rule-21", tmp_path)
    lines = [line.split(",") for line in (book.path / "inputs/sales.csv").read_text().splitlines()]
    therms = lines[0].index("billed_therms")
    for row in lines:
        if row[:2] in (["2025-01", "503"], ["2026-02", "504"]):
            row[therms] = row[therms][:-1]  # a tenth
    warnings = book.import_files(write(book, "s.csv", "\n".join(map(",".join, lines)))).warnings
    assert "2025-01, 503: billed_therms" in warnings[0] and "which makes billed_margin 3.9" in warnings[0]
    assert "2026-02, 504: billed_therms" in warnings[-1] and "a year before" in warnings[-1]
    assert "2025-01, 503: billed_therms" in run(book, "close 2025-01 --dry-run").stderr


def test_a_figure_is_held_against_an_earlier_import_until_it_is_replaced(tmp_path):
    book = copy_case("rule-21", tmp_path)

    def warnings(month, therms, **options):
        text = f"month,schedule,billed_therms,customers,billed_margin\n{month},503,{therms},1000,40000\n"
        return " ".join(book.import_files(write(book, "s.csv", text), **options).warnings)

    assert not warnings("2025-01", 100_000)
    assert "is 10,000, against 100,000 a year before" in warnings("2026-01", 10_000, dry_run=True)
    assert "is 10,000, against 100,000 a year before" in warnings("2026-01", 10_000)
    assert "a year before" not in warnings("2026-01", 110_000, replace=True)


def test_therms_out_of_line_with_the_cost_of_gas(tmp_path):
    book = copy_case("schedule-177", tmp_path)
    assert not book.import_files(book.path / "inputs/gas-costs.csv").warnings
    sales = """\
month,schedule,billed_therms
2023-11,101,590000
2023-11,104,400000
2023-11,170,35000
"""
    assert "against a WACOG of 0.29217" in book.import_files(write(book, "s.csv", sales)).warnings[0]
