"""However a table is dressed, it gives its known sums or a refusal that names the cause, and never another figure.

To try more reports than the usual few, set DRESSED_REPORTS to a range of seeds, such as 0:5000, and run pytest with -s.
"""

import os
from collections import Counter
from decimal import Decimal

from accounts.bills.rates import RateBook
from importers.files.cells import Findings
from importers.inputs.reading import read_inputs
from importers.manual_entries import read_entries
from ledger.errors import refuse_if
from ledger.months import Month
from tests.support.books import write
from tests.support.dressing import KINDS, dressed
from tests.support.sections import import_map
from trueup import Refused
from trueup.folder import Folder

SEEDS = range(*map(int, os.environ.get("DRESSED_REPORTS", "0:300").split(":")))
MOST_QUESTIONS = 60


def sums_in(path, report, tariff):
    sums = Counter()
    if report.table == "entries":
        findings = Findings()
        entries = read_entries(path, tariff, Month("2026-01"), findings).entries
        refuse_if(findings.problems, "Nothing was posted:")
        for entry in entries:
            for posting in entry.postings:
                sums[entry.date[:7], posting.account, "amount"] += Decimal(posting.cents).scaleb(-2)
        return sums
    (file,), _ = read_inputs([path], RateBook(tariff, []))
    for count in file.row_counts:
        parts = (count.data, count.headings, count.totals, count.notes, count.blank, count.left_out)
        assert sum(parts) == count.rows and min(parts) >= 0
        assert count.data == len({row.line for row in file.rows})
    for row in file.rows:
        for figure in KINDS[report.table].figures:
            sums[row.month, row.key or row.cells.get("category", ""), figure] += Decimal(row.cells[figure])
    return sums


def is_true(report, problem, answer):
    """Whether the report's author would give that answer."""
    key, name = answer.key[0], answer.key[-1]
    if key == "rows":
        return answer.value == ("total" if problem.cells.rows[0] in report.total_rows else "count")
    if key == "titles":
        title, _, part = name.removesuffix(", with the same sums").partition(" > ")
        return answer.value == report.titles.get(title, "as written" if title == name else None) or (
            answer.value == "as written" and bool(part) and report.titles.get(title) == "leave out"
        )
    return key == "codes" and all(report.codes.get(code, meaning) == meaning for code, meaning in answer.value.items())


def outcome(path, report, tariff):
    given = {}
    for _ in range(MOST_QUESTIONS):
        try:
            sums = sums_in(path, report, tariff.changed(mapping=import_map(given)))
        except Refused as refusal:
            assert all(problem.cause and problem.remedy and report.name in problem for problem in refusal.problems)
            offered = [(problem, answer) for problem in refusal.problems for answer in problem.answers]
            true = next((answer for problem, answer in offered if is_true(report, problem, answer)), None)
            if true is None:
                return "refused", refusal.problems[0]
            given.setdefault(true.key[0], {})[true.key[1]] = true.value
        else:
            if {key: each for key, each in sums.items() if each} != {
                key: each for key, each in report.sums.items() if each
            }:
                return "wrong", given
            return ("answered" if given else "read"), given
    return "asked without end", given


def test_a_dressed_table_gives_its_known_sums_or_is_refused(book):
    tariff, counts, faults = Folder(book.path).tariff, Counter(), []
    for seed in SEEDS:
        report = dressed(seed)
        result, why = outcome(write(book, report.name, report.content), report, tariff)
        counts[result] += 1
        if result not in ("read", "answered"):
            faults.append(f"{result}: seed {seed}, {report.table}, {report.name}, {report.dress}: {why}")
    print(dict(counts), *faults, sep="\n")
    assert counts.keys() <= {"read", "answered", "refused"}
    assert counts["read"] >= len(SEEDS) * 0.45  # about half are dressed so that they must be asked about
    assert counts["refused"] <= len(SEEDS) * 0.03
