"""A month of a random history is classified, and held against what the book then really does."""

from collections import Counter, defaultdict
from copy import copy
from decimal import Decimal as D
from itertools import accumulate
from typing import NamedTuple

import pytest

from ledger.months import Month
from tests.support.general_ledger import without_zeros
from tests.support.results import as_json, balances, rows, table
from tests.whole_product.histories.invented import cases
from tests.whole_product.histories.to_classify import GROUPS, OPENING, REVENUE, YEAR_END, Story

ROUNDING = D("0.15")  # of a few months' interest on a few amounts
OF_A_FILING = ("write-off", "disallowance", "earnings deferral")


class Classified(NamedTuple):
    report: dict
    warnings: str
    upload: list[dict]

    @classmethod
    def of(cls, book, month):
        result, upload = book.document("classification", end=month), book.export_gl(month, presentation=True)
        return cls(as_json(result), "\n".join(result.warnings), rows(upload.render("csv").decode()))

    def figures(self, group):
        (row,) = (row for row in self.report["rows"] if row["account"] == group)
        return [D(row[name]) for name in ("balance", "current", "non_current", "reserve")]

    def total(self, name, group, column):
        return sum(D(row[column]) for row in self.report[name] if row["account"] == group)


def amount(line):
    return D(line["debit"]) - D(line["credit"])


def within(value, one_end, other_end):
    return sorted([value, one_end, other_end])[1]


# Between them: a move that is reversed, a later correction, an estimate that stands, and a write-off that is made up.
@pytest.fixture(scope="module", params=[seed for _, seed in cases(1, also=(8, 42, 45))])
def told(request, tmp_path_factory):
    story = Story(request.param)
    book = story.book(tmp_path_factory.mktemp("story") / "book")
    found = Classified.of(book, story.month)
    projected = "\n".join(book.project(through="2026-12").warnings)
    for year in range(2026, int(story.deadline[:4])):
        book.close(through=f"{year}-12")
        book.approve(story.file(book, Month(f"{year}-12")))
    book.close(through=story.deadline)
    return story, book, found, projected


def charged_by_filings(book, group, first):
    """By the account on the other side."""
    charged = Counter()
    for line in table(book, "journal", start=first, end="2027-12"):
        if line["kind"] in OF_A_FILING and line["memo"].startswith(group) and not line["account"].startswith("m."):
            charged[line["account"]] += amount(line)
    return charged


def taken_later(story, book, group):
    """Of the month's balance: the charge to each account, what leaves with no charge, and the interest on both."""

    def growth(since):
        return D("1.01") ** story.month.since(since) - 1 if story.has_interest else 0

    charged, moved = charged_by_filings(book, group, story.month.plus(1)), 0
    interest = charged.total() * growth(YEAR_END)
    for entry in story.entries:
        if entry.reversed_in and entry.posted_in <= story.month < entry.reversed_in:
            charged.update(entry.income[group])
            moved += entry.of(group) - sum(entry.income[group].values())
            interest += entry.of(group) * growth(entry.posted_in.plus(-(OPENING in entry.lines)))
    return charged, moved, interest


def collected(story, book, group, last):
    """So far, at the end of each month."""
    by_month = Counter()
    for row in table(book, "rollforward", start=story.month.plus(1), end=last, account=group):
        by_month[row["month"]] -= D(row["amortized"])
    return list(accumulate(by_month[month] for month in sorted(by_month)))


@pytest.mark.parametrize("group", GROUPS)
def test_the_parts_are_parts_of_the_ledgers_balance(told, group):
    story, book, found, _ = told
    balance, current, non_current, reserve = found.figures(group)
    in_the_ledger = sum(each for code, each in balances(book, story.month).items() if code.startswith(group))
    assert balance == current + non_current == in_the_ledger
    assert 0 <= -reserve <= (max(balance, 0) if story.has_reserve else 0)
    # No dollar is both current and reserved, or current and about to be taken off.
    assert current == within(current, 0, balance + reserve)
    assert current == within(current, 0, balance + found.total("not_yet_booked", group, "amount"))
    assert found.total("years", group, "amount") == (max(balance, 0) if story.has_reserve else 0)
    assert found.total("years", group, "reserve") == reserve


@pytest.mark.parametrize("group", GROUPS)
def test_the_parts_are_what_the_book_then_does(told, group):
    story, book, found, _ = told
    if story.is_corrected_later:  # then the future is not that of the booked balance
        return
    balance, current, _, reserve = found.figures(group)
    charged, moved, interest = taken_later(story, book, group)
    assert abs(found.total("not_yet_booked", group, "amount") + charged.total() + moved + interest) <= ROUNDING
    lost = late = 0
    if story.has_reserve and balance > 0:
        lost = within(charged.total() + interest, 0, balance)
        in_time = max(0, *(moved + each for each in collected(story, book, group, story.deadline)))
        late = max(balance - lost - in_time, 0)
    assert abs(reserve + lost + late) <= ROUNDING
    stays = within(balance - charged.total() - moved - interest, 0, balance + reserve)
    assert abs(current - within(collected(story, book, group, story.month.plus(12))[-1], 0, stays)) <= ROUNDING

    uploaded = Counter()
    for line in found.upload:
        if line["date"].startswith(story.month) and line["memo"].startswith(f"{group}: Reserve"):
            uploaded[line["account"]] += amount(line)
    assert uploaded.pop("253", 0) == reserve
    uploaded[REVENUE] -= late
    taken_back = uploaded.pop("419", 0) + uploaded.pop("431", 0)
    if 0 < lost < balance:
        assert abs(taken_back - interest) <= ROUNDING
        assert all(abs(uploaded[code] - charged[code]) <= ROUNDING for code in {*uploaded, *charged})
    else:
        assert {code for code, each in uploaded.items() if abs(each) > ROUNDING} <= set(charged if lost else ())


def test_the_entries_balance_are_reversed_and_touch_no_sub_account(told):
    by_entry, by_account = defaultdict(D), defaultdict(D)
    for line in told[2].upload:
        by_entry[line["entry"]] += amount(line)
        by_account[line["account"]] += amount(line)
    assert not without_zeros(by_entry) and not without_zeros(by_account)
    assert not [code for code in by_account if code.startswith("m.") or code in ("232", OPENING)]


@pytest.mark.parametrize("group", GROUPS)
def test_only_an_entry_that_stands_is_asked_about(told, group):
    story, book, found, projected = told
    standing = [entry for entry in story.entries if not entry.reversed_in and entry.of(group)]
    taken = charged_by_filings(book, group, "2026-01").values()
    may_count_twice = any(sum(entry.income[group].values()) < 0 for entry in standing) and any(x > 0 for x in taken)
    for said in (found.warnings, projected):
        is_asked = f"{group}: Trueup cannot tell whether manual" in said
        assert standing or not is_asked
        assert is_asked or not may_count_twice or story.is_corrected_later


def test_what_the_month_never_held_changes_nothing(told, tmp_path):
    """An entry that was reversed before both the month and the filing, and a correction that came after the month."""
    story, _, found, _ = told
    twin, soonest = copy(story), min(story.month, story.accrued_in or story.approved_in)
    twin.entries = [each for each in story.entries if not (each.reversed_in and each.reversed_in <= soonest)]
    twin.correction = 0 if story.is_corrected_later else story.correction
    if vars(twin) == vars(story):
        return
    other = Classified.of(twin.book(tmp_path / "twin"), story.month)
    if not story.is_corrected_later:
        assert (other.report["rows"], other.upload) == (found.report["rows"], found.upload)
        # Interest that is taken back counts in the year that posts it.
        assert story.has_interest or other.report["years"] == found.report["years"]
    for group in GROUPS:  # the recorded rate, which has the correction, still counts
        assert other.figures(group)[0] == found.figures(group)[0]
        assert other.total("not_yet_booked", group, "reserved") == found.total("not_yet_booked", group, "reserved")
