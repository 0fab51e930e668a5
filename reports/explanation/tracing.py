"""From an entry down to formulas, tariff values and input rows. It reads only what is stored."""

from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any

from accounts.calculation.choices import CHOICES
from accounts.chart.sub_accounts import CORRECTION, is_sub_account
from ledger.figures import LEAVES, Formula, leaves
from ledger.formula_text import with_numbers
from ledger.money import dollars, money, to_decimal
from ledger.records import Entry, Posting, Record
from ledger.workings import Step, Working
from reports.sources import Sources


@dataclass
class Node:
    kind: str  # balance, entry, step, input, tariff or given
    what: str
    value: Decimal
    facts: dict[str, str] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)
    origin: tuple[Any, ...] = ()  # what a page can link it to

    def to_depth(self, depth: int | None) -> "Node":
        if depth is None:
            return self
        if depth == 0 and self.children:
            more = {"more": "Give a greater --depth to see what is behind this."}
            return Node(self.kind, self.what, self.value, self.facts | more)
        return Node(
            self.kind, self.what, self.value, self.facts, [child.to_depth(depth - 1) for child in self.children]
        )

    def to_json(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "what": self.what,
            "value": self.value,
            **self.facts,
            "children": [child.to_json() for child in self.children],
        }

    @property
    def lines(self) -> list[str]:
        """Its facts as people read them."""
        facts = self.facts
        lines = [f"= {facts[key]}" for key in ("formula", "numbers") if key in facts]
        lines += [facts[key] for key in ("postings", "note") if key in facts]
        if "file" in facts:
            place = ", ".join(
                filter(None, [facts["file"], *(f"{key} {facts[key]}" for key in ("sheet", "row") if facts.get(key))])
            )
            lines += [f"{place}; stored by {facts['who']} at {facts['when']}", f"SHA-256 {facts['sha256']}"]
        names = {"from": "In force from", "cite": "Cited:", "choice": "Our choice:", "reason": "Reason:", "more": ""}
        return lines + [f"{words} {facts[key]}".lstrip() for key, words in names.items() if facts.get(key)]


def _stored(record: Record) -> dict[str, str]:
    file = {"file": record.file_name, "sha256": record.file_sha256} if record.file_sha256 else {}
    return file | {"who": record.who, "when": record.when} | ({"reason": record.reason} if record.reason else {})


def _in_words(posting: Posting) -> str:
    words = f"{'Debit' if posting.cents >= 0 else 'Credit'} {posting.account} {money(abs(posting.cents))}"
    return f"{words} ({posting.memo})" if posting.memo else words


class Tracer:
    """Builds trees. A step's formula is spelled out once, where it is first met."""

    def __init__(self, sources: Sources, stop_at: frozenset[str] = frozenset()) -> None:
        self._sources, self._stop_at = sources, stop_at
        self._seen: set[tuple[Any, ...]] = set()

    def entry(self, entry: Entry, cents: int | None = None) -> Node:
        cents = sum(line.cents for line in entry.postings if line.cents > 0) if cents is None else cents
        postings = "; ".join(map(_in_words, entry.postings))
        facts = {"entry": str(entry.number), "date": entry.date, "postings": postings, "cite": entry.cite}
        what = f"Entry {entry.number}, {entry.date}"
        node = Node("entry", f"{what}, {entry.memo}" if entry.memo else what, dollars(cents), facts)
        if entry.label:
            node.children = [self.step(*self._sources.behind(entry))]
            return node
        record = self._sources.record(entry.record)
        node.facts |= _stored(record)
        node.facts["note"] = (
            f"Posted by hand, from {entry.source}." if entry.source else f"Posted by {record.who} at {record.when}."
        )
        return node

    def step(self, working: Working, step: Step) -> Node:
        node = self._named(working, step)
        if node.origin in self._seen:
            node.facts["note"] = "Shown above."
            return node
        self._seen.add(node.origin)
        if step.formula[0] not in LEAVES:
            node.facts |= {"formula": self._sources.in_words(step, working), "numbers": with_numbers(step.formula)}
        node.facts |= {
            key: text for key, text in (("cite", step.cite), ("choice", CHOICES.get(step.choice, ""))) if text
        }
        parts = {tuple(leaf): leaf for leaf in leaves(step.formula) if leaf[0] != "number"}
        node.children = [self._leaf(leaf, working, CORRECTION in step.label) for leaf in parts.values()]
        return node

    def _named(self, working: Working, step: Step) -> Node:
        sources = self._sources
        if sources.is_filing(working):
            when = "as filed"
        elif sources.is_recomputed(working):
            when = f"{working.month}, recomputed"
        else:
            when = working.month
        origin = (working.record, working.month, step.subject, step.label)
        return Node("step", f"{step.subject}: {step.label} ({when})", step.exact, origin=origin)

    def _spells_out(self, working: Working, step: Step, holder: Working) -> bool:
        """A step of another month is only named, and so is one at which the caller stops."""
        if step.label in self._stop_at:
            return False
        return working is holder or (self._sources.is_filing(working) and "filing" not in self._stop_at)

    def _leaf(self, leaf: Formula, holder: Working, is_correction: bool) -> Node:
        sources, kind = self._sources, leaf[0]
        if kind == "step":
            working, step = sources.follow(leaf, holder)
            if is_correction or self._spells_out(working, step, holder):
                return self.step(working, step)
            node = self._named(working, step)
            if not self._stop_at:
                account = step.subject if is_sub_account(step.subject) else step.subject.partition(" ")[0]
                month = (
                    sources.record(working.record).month
                    if working.record and sources.is_recomputed(working)
                    else working.month
                )
                node.facts["note"] = f"See `trueup explain {account} {month}`."
            return node
        value = to_decimal(Fraction(leaf[1]), len(leaf[1].partition(".")[2]))
        if kind == "input":
            row = sources.input(leaf, holder)
            what = ", ".join(
                filter(None, [row.table, row.month, row.key, row.cells.get("category"), row.cells.get("reference")])
            )
            facts = _stored(sources.record(row.record)) | {
                "sheet": row.sheet,
                "row": str(row.line_of(leaf[3])),
                "column": leaf[3],
            }
            if row.table == "register":
                facts["note"] = "The sum of that month's and schedule's bills, the first of which is in this row:"
            return Node(kind, f"{what}: {leaf[3]}", value, facts, origin=(row.id,))
        if kind == "tariff":
            return Node(kind, leaf[2], value, {"from": leaf[3], "cite": leaf[4]}, origin=tuple(leaf[1:]))
        from_file = holder.record and sources.is_filing(holder)
        return Node(
            kind, leaf[2], value, _stored(sources.record(holder.record)) if from_file else {"note": f"From {leaf[3]}."}
        )
