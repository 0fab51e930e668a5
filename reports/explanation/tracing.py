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
from ledger.records import Entry, Record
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
        facts = self.facts | (
            {"more": "Give a greater --depth to see what is behind this."} if self.children and not depth else {}
        )
        return Node(
            self.kind, self.what, self.value, facts, [child.to_depth(depth - 1) for child in self.children if depth]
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


class Tracer:
    """Builds trees. A step's formula is spelled out once, where it is first met."""

    def __init__(self, sources: Sources, stop_at: frozenset[str] = frozenset()) -> None:
        self._sources, self._stop_at = sources, stop_at
        self._seen: set[tuple[Any, ...]] = set()

    def entry(self, entry: Entry, cents: int | None = None) -> Node:
        lines = (
            f"{'Debit' if p.cents >= 0 else 'Credit'} {p.account} {money(abs(p.cents))}" + f" ({p.memo})" * bool(p.memo)
            for p in entry.postings
        )
        cents = sum(line.cents for line in entry.postings if line.cents > 0) if cents is None else cents
        facts = {"entry": str(entry.number), "date": entry.date, "postings": "; ".join(lines), "cite": entry.cite}
        node = Node(
            "entry", f"Entry {entry.number}, {entry.date}" + f", {entry.memo}" * bool(entry.memo), dollars(cents), facts
        )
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
        when = (
            "as filed"
            if sources.is_filing(working)
            else working.month + ", recomputed" * sources.is_recomputed(working)
        )
        value = step.exact
        return Node(
            "step",
            f"{step.subject}: {step.label} ({when})",
            value,
            origin=(working.record, working.month, step.subject, step.label),
        )

    def _leaf(self, leaf: Formula, holder: Working, is_correction: bool) -> Node:
        sources, kind = self._sources, leaf[0]
        if kind == "step":
            working, step = sources.follow(leaf, holder)
            in_reach = working is holder or is_correction or sources.is_filing(working)
            if in_reach and (
                is_correction
                or not ({step.label, "filing" * sources.is_filing(working) * (working is not holder)} & self._stop_at)
            ):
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
