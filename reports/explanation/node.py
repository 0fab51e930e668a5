"""One figure of an explanation, with its facts and the figures behind it."""

from dataclasses import dataclass, field, replace
from decimal import Decimal
from typing import Any

from reports.made_by import MadeBy


@dataclass
class Node:
    kind: str  # balance, entry, step, input, tariff or given
    what: str
    value: Decimal
    facts: dict[str, str] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)
    origin: tuple[Any, ...] = ()  # what a page can link it to
    made_by: MadeBy | None = None

    def to_depth(self, depth: int | None) -> "Node":
        if depth is None:
            return self
        if depth == 0 and self.children:
            more = {"more": "Give a greater --depth to see what is behind this."}
            return replace(self, facts=self.facts | more, children=[])
        return replace(self, children=[child.to_depth(depth - 1) for child in self.children])

    def say_choices_once(self, said: set[str]) -> None:
        """Takes each choice of ours from all but the first step that has it, and adds it to `said`."""
        if choice := self.facts.get("choice"):
            if choice in said:
                del self.facts["choice"]
            said.add(choice)
        for child in self.children:
            child.say_choices_once(said)

    def to_json(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "what": self.what,
            "value": self.value,
            **self.facts,
            **(self.made_by._asdict() if self.made_by else {}),
            "children": [child.to_json() for child in self.children],
        }

    @classmethod
    def from_json(cls, node: dict[str, Any]) -> "Node":
        facts = {key: value for key, value in node.items() if key not in ("kind", "what", "value", "children")}
        return cls(node["kind"], node["what"], node["value"], facts, [cls.from_json(each) for each in node["children"]])

    @property
    def title(self) -> str:
        """For people. `what` has the stored codes and labels, which programs read."""
        return self.facts.get("title", self.what)

    @property
    def figure(self) -> Decimal:
        """For people: a filed rate has the places that its tariff gives it, and an endless amount is cut short."""
        return Decimal(self.facts.get("shown_as", self.value))

    @property
    def lines(self) -> list[str]:
        """Its facts as people read them."""
        facts = self.facts
        lines = [f"= {facts[key]}" for key in ("formula", "numbers") if key in facts]
        lines += [facts[key] for key in ("postings_by_name", "computed", "note") if key in facts]
        if "file" in facts:
            place = ", ".join(
                filter(None, [facts["file"], *(f"{key} {facts[key]}" for key in ("sheet", "row") if facts.get(key))])
            )
            lines += [f"{place}; stored by {facts['who']} at {facts['when']}", f"SHA-256 {facts['sha256']}"]
        names = {
            "key": "Setting:",
            "from": "In force from",
            "cite": "Cited:",
            "choice": "Our choice:",
            "reason": "Reason:",
            "more": "",
        }
        return lines + [f"{words} {facts[key]}".lstrip() for key, words in names.items() if facts.get(key)]
