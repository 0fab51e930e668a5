"""Three people do anything in any order. A plain model says what must be refused, and what each close must hold."""

import random
from collections import Counter
from dataclasses import dataclass, field
from decimal import Decimal as D

import pytest

from ledger.months import Month
from tests.support.books import NO_INTEREST, entries_file, write
from tests.support.results import table
from tests.support.review import acting, amounts, reviewed_book
from trueup import Refused

PEOPLE = ("first", "second", "third")


@dataclass
class Model:
    month: Month = field(default_factory=lambda: Month("2026-01"))
    deferred: dict = field(default_factory=dict)  # by month: the amount, and who imported it
    corrected: dict = field(default_factory=dict)  # by closed month, who gave its figure since the last close
    by_hand: int = 0
    authors: set = field(default_factory=set)  # of what only the open month's close uses
    noted: list = field(default_factory=list)
    toml: tuple = (500, 0)  # the threshold, or None without review, and a comment
    asked: set = field(default_factory=set)  # the thresholds since the last close
    seen: tuple | None = None  # by whom it was submitted, with which tariff, who is barred, its balance, and its notes

    def stores(self, *, voids):
        self.asked.add(self.toml[0])
        self.seen = None if voids else self.seen

    @property
    def threshold(self):
        return min({*self.asked, self.toml[0]} - {None}, default=None)

    @property
    def balance(self):
        return (
            13_000 + self.by_hand + sum(amount for month, (amount, _) in self.deferred.items() if month <= self.month)
        )

    @property
    def needs_a_note(self):
        now, before = (self.deferred.get(month, (1000 * (month < "2026-01"),))[0] for month in self.compared)
        return abs(now - before) > self.threshold

    @property
    def compared(self):
        return self.month, self.month.plus(-12)

    @property
    def stands(self):
        return self.seen is not None and self.seen[1] == self.toml


def is_done(act):
    try:
        act()
    except Refused:
        return False
    return True


def imports(book, model, who, dice):
    month = model.month.plus(dice.choice([-1, 0, 0, 0, 1]))
    amount = dice.choice([900, 1100, 2000]) + D(len(table(book, "log"))) / 100  # never the same twice
    if month < "2026-01":
        return
    amounts(book, **{f"m{month}": amount}, replace=True, reason="Again")
    if month < model.month:
        model.corrected[month] = who
        model.authors |= {who} if month in model.deferred else set()
    # To replace a figure is to take part in it, even if it is replaced in turn.
    replacers = model.deferred[month][1] | {(who, "replaced")} if month in model.deferred else set()
    model.deferred[month] = amount, {each for each in replacers if each[1] == "replaced"} | {(who, "gave")}
    model.stores(voids=True)


def posts(book, model, who, dice):
    label = f"JE-{len(table(book, 'log'))}"
    book.post(entries_file(book, f"{model.month}-09", ("fee.all.pending", 7), ("495", -7), label=label, memo=label))
    model.by_hand += 7
    model.authors.add(who)
    model.stores(voids=True)


def edits(book, model, who, dice):
    model.toml = threshold, comment = dice.choice([None, 500, 500, 500, 5000]), dice.randrange(2)
    review = "" if threshold is None else f"[review]\nexplain_over = {threshold}\n"
    write(book, "book.toml", f"{NO_INTEREST}\n# {comment}\n{review}")


def notes(book, model, who, dice):
    book.note("fee.all", model.month, f"Note {len(table(book, 'log'))}")
    model.noted.append(who)
    model.stores(voids=False)


def submits(book, model, who, dice):
    is_reviewed = model.threshold is not None
    rests_on = []
    if is_reviewed and model.needs_a_note:
        rests_on = [each for each in model.noted if each == who] or model.noted[:1]
    is_repeated = model.stands and (model.seen[0], model.seen[4]) == (who, rests_on)
    may = is_reviewed and (rests_on or not model.needs_a_note) and not is_repeated
    assert is_done(lambda: book.submit(model.month)) == bool(may)
    if may:
        barred = {who, *model.authors, *model.corrected.values(), *rests_on}
        barred |= {name for name, _ in model.deferred.get(model.month, (0, ()))[1]}
        model.stores(voids=False)
        model.seen = who, model.toml, barred, model.balance, rests_on


def sends_back(book, model, who, dice):
    may = model.stands and who not in model.seen[2]
    assert is_done(lambda: book.send_back(model.month, reason="Look again")) == may
    if may:
        model.stores(voids=True)


def closes(book, model, who, dice):
    is_reviewed = model.threshold is not None
    may = not is_reviewed or (model.stands and who not in model.seen[2])
    assert is_done(lambda: book.close(model.month)) == may
    if may:
        held = sum(D(row["closing"]) for row in table(book, "rollforward") if row["month"] == model.month)
        assert held == (model.seen[3] if is_reviewed else model.balance)
        model.month, model.seen = model.month.plus(1), None
        model.authors, model.noted, model.corrected, model.asked = set(), [], {}, {model.toml[0]}
    return "closed alone" if may and not is_reviewed else "signed" if may else "refused"


ACTS = [*[imports] * 2, posts, edits, *[notes] * 2, *[submits] * 5, sends_back, *[closes] * 6]


@pytest.mark.parametrize("seed", range(4))
def test_no_order_of_actions_closes_a_month_that_a_second_person_has_not_seen(tmp_path, seed):
    dice, model, outcomes = random.Random(seed), Model(), Counter()
    book = reviewed_book(tmp_path, january=None, toml=NO_INTEREST, review="\n# 0\n[review]\nexplain_over = 500\n")
    for _ in range(120):
        act = dice.choice(ACTS)
        # If all three did everything equally, nobody would be left to sign.
        (who,) = dice.choices(PEOPLE, (1, 2, 3) if act in (closes, sends_back) else (12, 3, 1))
        with acting(who):
            outcomes[act(book, model, who, dice)] += 1
    assert outcomes["signed"] >= 2 and outcomes["refused"] >= 10, outcomes
    assert book.verify().ok
