"""From an entry down to formulas, tariff values and input rows. It reads only what is stored."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache
from typing import Any

from accounts.bills.rated_on import other_files
from accounts.calculation.inputs import key_of
from accounts.chart.sub_accounts import CLOSING, CORRECTION
from ledger.branches import is_zero
from ledger.errors import counted
from ledger.figures import LEAVES, Formula, leaves
from ledger.formula_text import with_numbers
from ledger.money import dollars, money, stored_decimal
from ledger.records import Entry, InputRow, Posting, Record
from ledger.workings import Step, Working
from reports.explanation.node import Node
from reports.idle_steps import may_be_idle, without
from reports.made_by import MadeBy
from reports.model import capital
from reports.monthly_steps import is_monthly
from reports.sources import Sources, is_booked_side
from reports.step_figures import as_filed, readable, shortened
from reports.wording.formulas import InWords, names_in
from reports.wording.labels import is_of_the_order
from reports.wording.names import INTEREST_TERMS
from reports.wording.without_keys import without_keys

_AS_FILED = "as filed"
_DEEPEST = 40  # steps, beyond which another filing is only named: each may rest on the one before


def _stored(record: Record) -> dict[str, str]:
    file = {"file": record.file_name, "sha256": record.file_sha256} if record.file_sha256 else {}
    return file | {"who": record.who, "when": record.when} | ({"reason": record.reason} if record.reason else {})


def _in_words(posting: Posting, account: str) -> str:
    words = f"{'Debit' if posting.cents >= 0 else 'Credit'} {account} {money(abs(posting.cents))}"
    return f"{words} ({posting.memo})" if posting.memo else words


def _figures_in(step: Step) -> list[Formula]:
    return list({tuple(leaf): leaf for leaf in leaves(step.formula) if leaf[0] != "number"}.values())


class Tracer:
    """Builds trees. A step's formula is spelled out once, where it is first met."""

    def __init__(self, sources: Sources, stop_at: frozenset[str] = frozenset(), with_keys: bool = True) -> None:
        """Keys of book.toml are for whoever keeps the book, and not for what is filed."""
        self._sources, self._stop_at, self._with_keys = sources, stop_at, with_keys
        self._seen: set[tuple[Any, ...]] = set()
        self._corrected: dict[int, set[tuple[str, str, str]]] = {}
        self._depth, self._names = 0, names_in(sources)
        self._setting, self._step_name = lru_cache(4096)(self._names.setting), lru_cache(4096)(self._names.step)

    def entry_alone(self, entry: Entry) -> Node:
        """For a page of its own, which cannot refer to what is shown above."""
        self._seen.clear()
        return self.entry(entry)

    def entry(self, entry: Entry, cents: int | None = None) -> Node:
        cents = sum(line.cents for line in entry.postings if line.cents > 0) if cents is None else cents
        postings = "; ".join(_in_words(line, line.account) for line in entry.postings)
        facts = {"entry": str(entry.number), "date": entry.date, "postings": postings, "cite": entry.cite}
        what = f"Entry {entry.number}, {entry.date}"
        node = Node("entry", f"{what}, {entry.memo}" if entry.memo else what, dollars(cents), facts)
        named = (_in_words(line, f"{self._names.account(line.account)},") for line in entry.postings)
        node.facts["postings_by_name"] = "; ".join(named)
        if (memo := self._names.memo(entry)) != entry.memo:
            node.facts["title"] = f"{what}, {memo}"
        record = self._sources.record(entry.record)
        node.made_by = MadeBy.of(record)
        if entry.label:
            if self._sources.began_under_other_rules:
                node.facts["computed"] = f"{record.month} was closed by {node.made_by}."
                if entry.kind.endswith(CORRECTION) and (months := self._sources.recomputed(record.number)):
                    node.facts["computed"] += f" For this correction it recomputed {', and '.join(months)}."
            node.children = [self.step(*self._sources.behind(entry))]
            return node
        node.facts |= _stored(record)
        node.facts["note"] = (
            f"Posted by hand, from {entry.source}." if entry.source else f"Posted by {record.who} at {record.when}."
        )
        return node

    def other_steps(self, working: Working, is_wanted: Callable[[str], bool]) -> list[Node]:
        """A month's steps that lead to no entry or balance of its own. Later months cite some of them."""
        own = [step for step in working.steps.values() if is_wanted(step.subject.partition(" ")[0])]
        used = {(move.subject, move.label) for move in working.moves} | {
            (leaf[2], leaf[3])
            for step in working.steps.values()
            for leaf in leaves(step.formula)
            if leaf[0] == "step" and leaf[4] == working.month
        }
        last = (step for step in own if (step.subject, step.label) not in used and step.label != CLOSING)
        return [self.step(working, step) for step in last if CORRECTION not in step.label and not is_monthly(step)]

    def step(self, working: Working, step: Step, is_booked: bool = False) -> Node:
        """`is_booked` says that it is on the side of a correction that was in the ledger already."""
        node = self._named(working, step, is_booked)
        if node.origin in self._seen:
            node.facts["note"] = "Shown above."
            return node
        self._seen.add(node.origin)
        step = self._sources.with_own_formula(step, working)
        parts = _figures_in(step)
        if (in_use := self._in_use(step, parts, working)) is not step:
            step, parts = in_use, _figures_in(in_use)
        if step.formula[0] not in LEAVES:
            node.facts |= {"formula": str(InWords(self._sources, step, working)), "numbers": with_numbers(step.formula)}
        choice = self._sources.choice(step) if step.choice else ""
        choice = without_keys(choice) if choice and not self._with_keys else choice
        node.facts |= {key: text for key, text in (("cite", step.cite), ("choice", choice)) if text}
        self._depth += 1
        node.children = [self._leaf(leaf, working, CORRECTION in step.label, is_booked) for leaf in parts]
        self._depth -= 1
        return node

    def _in_use(self, step: Step, parts: list[Formula], working: Working) -> Step:
        """Without a write-off that the filing has no test for."""
        idle = [leaf for leaf in parts if leaf[1] == "0.00" and self._is_idle(leaf, working)]
        return step._replace(formula=without(step.formula, idle.__contains__)) if idle else step

    def _is_idle(self, leaf: Formula, holder: Working) -> bool:
        if leaf[0] != "step" or not may_be_idle(leaf[2], leaf[3], leaf[1]):
            return False
        working, step = self._sources.follow(leaf, holder)
        return self._sources.is_filing(working) and is_zero(step.formula)

    def _named(self, working: Working, step: Step, is_booked: bool) -> Node:
        when = self._when(working, is_booked)
        what = f"{step.subject}: {self._sources.unit.label(step.label)} ({when})"
        name = self._step_name(step.subject, step.label)
        # The words of an order's step say whose it is.
        is_ordered = when == _AS_FILED and is_of_the_order(step.subject, step.label)
        facts = {"title": name if is_ordered else f"{name} ({when})"}
        if step.unit == "rate" and (rate := as_filed(step)) == step.exact and str(rate) != str(step.exact):
            facts["shown_as"] = f"{rate:f}"
        elif step.unit in ("money", "therms") and step.exact != shortened(Fraction(step.value)):
            facts["shown_as"] = f"{readable(step.value, step.unit):f}"
        origin = (working.record, working.month, step.subject, step.label)
        made_by = self._sources.made_by(working.month, working.record) if working.record else None
        return Node("step", what, step.exact, facts, origin=origin, made_by=made_by)

    def _when(self, working: Working, is_booked: bool) -> str:
        sources, month = self._sources, working.month
        if sources.is_filing(working):
            return _AS_FILED
        if not sources.is_recomputed(working):
            return f"{month}, as it was booked" if is_booked else month
        record = sources.record(working.record) if working.record else None
        if record is None or record.kind != "close":
            return f"{month}, as recomputed for the filing"
        if is_booked:
            return f"{month}, as it was booked after the correction in {record.month}"
        return f"{month}, as recomputed in {record.month}"

    def _spells_out(self, working: Working, step: Step, holder: Working) -> bool:
        """A step of another month is only named, and so is one at which the caller stops."""
        if step.label in self._stop_at or (self._depth > _DEEPEST and working is not holder):
            return False
        if not self._stop_at and step.subject.startswith(INTEREST_TERMS):
            return True  # no account's explanation is sure to have it
        return working is holder or (self._sources.is_filing(working) and "filing" not in self._stop_at)

    def _other_step(self, leaf: Formula, holder: Working, is_correction: bool, is_booked: bool) -> Node:
        sources = self._sources
        working, step = sources.follow(leaf, holder)
        is_booked = is_booked or (is_correction and is_booked_side(leaf, holder))
        if is_correction or self._spells_out(working, step, holder):
            node = self.step(working, step, is_booked)
        else:
            node = self._named(working, step, is_booked)
            if not self._stop_at:
                node.facts["note"] = self._where_to_see(working, step)
        if sources.began_under_other_rules and working is not holder and node.made_by:
            node.facts["computed"] = f"Computed by {node.made_by}."
        return node

    def _where_to_see(self, working: Working, step: Step) -> str:
        """A step which is only named."""
        if self._sources.is_filing(working):
            return "See `trueup report filings`."
        record = self._sources.record(working.record) if working.record else None
        if record and record.kind != "close":
            return "See `trueup report corrections`."
        month = record.month if record else working.month
        if record and month != working.month and not self._is_corrected(working, step, record):
            return f"Its formula is in the roll-forward's workbook for {working.month} to {month}."
        return f"See `trueup explain {step.subject.partition(' ')[0]} {month}`."

    def _is_corrected(self, working: Working, step: Step, close: Record) -> bool:
        """Whether an entry of that close rests on the recomputed step. None posts a balance, or what did not change."""
        if close.number not in self._corrected:
            own = self._sources.working(close.month, close.number)
            posted = (
                own.steps[move.subject, move.label] for move in own.moves if CORRECTION in move.label and move.cents
            )
            self._corrected[close.number] = {
                (leaf[2], leaf[3], leaf[4])
                for each in posted
                for leaf in leaves(each.formula)
                if leaf[0] == "step" and leaf[2] == each.subject and not is_booked_side(leaf, own)
            }
        return (step.subject, step.label, working.month) in self._corrected[close.number]

    def _input_title(self, row: InputRow, column: str) -> str:
        names, key, category = self._names, key_of(row), row.cells.get("category") or ""
        whose = (key and names.owner_in(row.table, key), names.category(category), row.cells.get("reference"))
        what = names.unit.label(column.replace("_", " "))
        return f"{', '.join(filter(None, [capital(row.table), row.month, *whose]))}: {what}"

    def _leaf(self, leaf: Formula, holder: Working, is_correction: bool, is_booked: bool) -> Node:
        sources, kind = self._sources, leaf[0]
        if kind == "step":
            return self._other_step(leaf, holder, is_correction, is_booked)
        value = stored_decimal(leaf[1])
        if kind == "input":
            row = sources.input(leaf, holder)
            what = ", ".join(
                filter(None, [row.table, row.month, key_of(row), row.cells.get("category"), row.cells.get("reference")])
            )
            facts = _stored(sources.record(row.record)) | {
                "sheet": row.sheet,
                "row": str(row.line_of(leaf[3])),
                "column": leaf[3],
            }
            if row.table == "register":
                facts["note"] = "The sum of that month's and schedule's bills, the first of which is in this row:"
                if count := other_files(sources.record(row.record), row):
                    others = counted(count, "other file")
                    facts["note"] = f"The sum of that month's and schedule's bills in {others}, and from this row on:"
            facts["title"] = self._input_title(row, leaf[3])
            return Node(kind, f"{what}: {leaf[3]}", value, facts, origin=(row.id,))
        if kind == "tariff":
            facts = {"from": leaf[3], "cite": leaf[4]}
            if (title := self._setting(leaf[2])) != leaf[2]:
                facts |= {"title": title, "key": leaf[2].partition(" (")[0] if self._with_keys else ""}
            return Node(kind, leaf[2], value, facts, origin=tuple(leaf[1:]))
        from_file = holder.record and sources.is_filing(holder)
        facts = _stored(sources.record(holder.record)) if from_file else {"note": f"From {leaf[3]}."}
        return Node(kind, leaf[2], value, facts | {"title": capital(self._names.given(leaf[2], with_group=True))})
