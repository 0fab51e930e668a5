"""Illustrative bills with known totals, dressed at random as billing systems' reports are."""

import csv
import io
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal as D
from itertools import groupby

from tests.support.workbooks import workbook

DELIVERY = {"503": D("0.40"), "504": D("0.30")}
NAMES = ["Ann Lee", "Lee, Ann", '12" main', "Café Olé", "Unit 4\nRear", "Total Gas Inc", "O'Hara", "", "Summers"]
TITLES = [["Example Gas,"], ["Example Gas\nBilling register"], ['The "final" run'], ["Run on 02/03/2026", "Page 1"], []]


@dataclass
class Report:
    """Rows are dicts by heading, or lists for whatever is no bill."""

    bills: list[dict]
    totals: dict[str, D]
    columns: list[str]
    rows: list = field(default_factory=list)
    titles: list[list[str]] = field(default_factory=list)
    # Words that a refusal may have, each with a test for the answer that is true. With none, nothing can settle it.
    causes: dict[str, object] = field(default_factory=dict)
    dress: list[str] = field(default_factory=list)


def plain(chance):
    bills = []
    for number in range(chance.randrange(12, 90)):
        day = chance.choice([5, 9, 14, 21])
        bills.append(
            {
                "account": f"A{1000 + number * 7}",
                "schedule": chance.choice(["503", "503", "504"]),
                "start": date(2025, 12, day),
                "end": date(2026, 1, day),
                "therms": D(chance.randrange(10 ** chance.randrange(2, 6))) / 10,
                "Cycle": str(day),
            }
        )
    totals = {
        "customers": len(bills),
        "bills": len(bills),
        "billed_therms": sum(bill["therms"] for bill in bills),
        "billed_margin": sum(bill["therms"] * DELIVERY[bill["schedule"]] for bill in bills),
    }
    return Report(bills, totals, ["account", "schedule", "start", "end", "therms"])


def meaning(key, *path):
    """A test for the answer that gives book.toml that value, somewhere under that key."""

    def is_true(answer):
        value = answer.value
        for part in path[:-1]:
            value = value.get(part, {}) if isinstance(value, dict) else {}
        return answer.key[0] == key and value == path[-1]

    return is_true


def names(report, chance):
    report.columns.insert(chance.randrange(1, len(report.columns) + 1), "Name")
    for number, bill in enumerate(report.bills):
        bill["Name"] = chance.choice([*NAMES, *[f"Household {number}"] * 9])


def no_accounts(report, chance):
    report.columns.remove("account")


def units(report, chance):
    report.columns.append("UOM")
    for bill in report.bills:
        bill["UOM"] = "THM"
    for bill in chance.sample(report.bills, 3):
        bill.update(UOM="DTH", therms=bill["therms"] / 10)


def volumes(report, chance):
    if "UOM" in report.columns:
        report.bills[-1]["UOM"] = "CCF"
        report.causes["is a volume"] = None


def voided(report, chance):
    report.columns.append("Status")
    for bill in report.bills:
        bill["Status"] = "Billed"
    void = report.bills[-1] | {"account": "A9", "Status": "Void", "therms": D(77)}
    report.bills.insert(chance.randrange(len(report.bills) + 1), void)
    report.causes['"Void"'] = meaning("codes", "Void", "leave out")


def rebilled(report, chance):
    """A wrong bill, and its cancellation with the sign in a column."""
    report.columns.append("Sign")
    for bill in report.bills:
        bill["Sign"] = "+"
    wrong = chance.choice([bill for bill in report.bills if bill["account"] != "A9"]) | {"therms": D("333.3")}
    report.bills += [wrong, wrong | {"Sign": "-"}]


def in_thousands(report, chance):
    if "UOM" not in report.columns:
        report.titles.append(["Therms in thousands"])
        for bill in report.bills:
            bill["therms"] /= 1000
        report.causes["states a scale"] = meaning("titles", {"gas": "thousands"})


def subtotals(report, chance):
    by = chance.choice(["schedule", "Cycle"])
    report.columns += ["Cycle"] * (by == "Cycle")
    in_order = sorted(report.bills, key=lambda bill: bill[by])
    groups = {value: list(bills) for value, bills in groupby(in_order, lambda bill: bill[by])}
    style, is_sorted = chance.choice(["bare", "bare", "dated", "foreign"]), chance.random() < 0.6
    if "account" not in report.columns or not is_sorted or min(map(len, groups.values())) < 3:
        style = "bare"
    report.rows = [] if is_sorted else list(report.bills)
    for value, bills in groups.items():
        total = {"therms": sum(bill["therms"] for bill in bills), report.columns[0]: f"Total {by.lower()} {value}"}
        if style != "bare":
            total = {name: bills[-1][name] for name in ("schedule", "start", "end")} | total
        if style == "foreign":
            total["account"] = "Yhteensä"
            report.causes["may be a total"] = meaning("rows", "total")
        report.rows += [*bills * is_sorted, total]


def grand_total(report, chance):
    total = {report.columns[0]: "Grand Total", "therms": sum(bill["therms"] for bill in report.bills)}
    if chance.random() < 0.15:
        total["therms"] += 1
        report.causes["stands as a total"] = None
    report.rows = [*(report.rows or report.bills), ["=========="] * len(report.columns), total]


def pages(report, chance):
    rows, length, report.rows = report.rows or report.bills, chance.randrange(4, 20), []
    footer = chance.choice([["Page {}"], ["02/03/2026", "Page {} of 9"], ["-----", "-----"], ["\f"]])
    for at in range(0, len(rows), length):
        report.rows += [*report.titles, report.columns] * bool(at) + rows[at : at + length]
        report.rows += [[cell.format(at // length + 1) for cell in footer], []]


def budget(report, chance):
    usual = list(filter(None, report.titles))
    heads = [[["Budget"], *usual], [*usual, ["Budget"]], [["Budget"]]]
    more = [bill | {"therms": bill["therms"] + 1} for bill in report.bills[:8]]
    report.rows = [*(report.rows or report.bills), [], *chance.choice(heads), report.columns, *more]
    report.causes['"Budget"'] = meaning("titles", "leave out")


def titles(report, chance):
    report.titles[:0] = chance.sample(TITLES, 2)


DRESSES = {titles: 0.6, names: 0.5, no_accounts: 0.15, units: 0.25, volumes: 0.15, voided: 0.2, rebilled: 0.2}
DRESSES |= {in_thousands: 0.1, subtotals: 0.4, grand_total: 0.4, pages: 0.4, budget: 0.1}


def dressed(chance):
    """A report, and its file's bytes."""
    report = plain(chance)
    for dress, share in DRESSES.items():
        if chance.random() < share:
            report.dress.append(dress.__name__)
            dress(report, chance)
    rows = [*report.titles, report.columns, *(report.rows or report.bills)]
    rows = [[row.get(name, "") for name in report.columns] if isinstance(row, dict) else row for row in rows]
    if chance.random() < 0.3:
        rows = [["", *row] for row in rows]
    if chance.random() < 0.1:
        cells = [
            [float(cell) if isinstance(cell, D) else cell.strip() if cell == "\f" else cell for cell in row]
            for row in rows
        ]
        return report, workbook(Bills=cells)
    return report, as_text(report, rows, chance)


def as_text(report, rows, chance):
    separator, end = chance.choice(",,,\t|;"), chance.choice(["\n", "\r\n", "\r"])
    days = chance.choice(["%Y-%m-%d", "%Y-%m-%d", "%m/%d/%Y", "%d/%m/%Y", "%d-%b-%y"])
    report.causes["the day first"] = meaning("date_order", "day first" if days[1] == "d" else "month first")
    grouping = chance.choice(["", ","]) if separator == "," else ""

    def written(cell):
        if isinstance(cell, D):
            return f"{cell:{grouping}f}".replace(".", "," if separator == ";" else ".")
        return cell.strftime(days) if isinstance(cell, date) else cell

    def line(row):
        text = io.StringIO()
        csv.writer(text, delimiter=separator, lineterminator="\r\n", quoting=quoting).writerow(map(written, row))
        return text.getvalue()[:-2].replace('"12"" main"', '12" main') + end

    quoting = chance.choice([csv.QUOTE_MINIMAL, csv.QUOTE_MINIMAL, csv.QUOTE_ALL])
    lines = list(map(line, rows))
    large = [at for at, row in enumerate(rows) if any(isinstance(cell, D) and cell >= 1000 for cell in row)]
    if grouping and large and chance.random() < 0.2:
        (figure,) = (written(cell) for cell in rows[large[-1]] if isinstance(cell, D))
        lines[large[-1]] = lines[large[-1]].replace(f'"{figure}"', figure)
        report.causes |= dict.fromkeys(["cells, but there are", "a comma has split"])
    encoding = chance.choice(["utf-8", "utf-8-sig", "cp1252", "utf-16"])
    if encoding == "utf-8-sig" and chance.random() < 0.5:
        lines.insert(chance.randrange(len(lines) // 2, len(lines)), "\ufeff" + lines[len(report.titles)])
    content = "".join(lines).encode(encoding)
    return content.replace(b"Household", b"House\xa0hold", 1) if encoding.startswith("utf-8") else content
