"""A stored formula in words, with each figure by its name."""

from collections.abc import Iterator
from functools import lru_cache, partial
from weakref import proxy

from accounts.calculation.inputs import key_of
from accounts.chart.sub_accounts import CLOSING, CORRECTION, is_sub_account, stage
from accounts.chart.titles import in_words
from ledger.branches import is_zero
from ledger.figures import LEAVES, Formula, leaves
from ledger.formula_text import CLAUSE, Prose, listed
from ledger.months import Month, spans
from ledger.workings import Step, Working
from reports.sources import Sources, is_booked_side
from reports.wording.labels import for_its_account, is_an_analysts, with_its_constant_explained, without_its_unit
from reports.wording.names import BY_SCHEDULE, Names, is_an_analysts_key

_MANY = 5  # terms of a sum: fewer are each named


def names_in(sources: Sources) -> Names:
    return Names(sources.account_names, sources.unit)


class InWords(Prose):
    """The formula of one step."""

    def __init__(self, sources: Sources, step: Step, holder: Working) -> None:
        # Weakly, since a cycle would keep the holder's whole month in memory until the collector next ran.
        super().__init__(partial(InWords.name, proxy(self)))
        self._sources, self._step, self._holder, self._names = sources, step, holder, names_in(sources)
        self._is_filing, self._is_correction = sources.is_filing(holder), CORRECTION in step.label
        self._named: dict[str, list[Formula]] = {}
        self._alike: dict[str, list[Formula]] = {}

    def __str__(self) -> str:
        formula = self._step.formula
        if formula[0] in LEAVES:
            return self.source(formula)
        text = self.write(formula)
        if alike := {name: found for name, found in self._named.items() if len(found) > 1}:
            self._alike = alike
            text = self.write(formula)
        return with_its_constant_explained(self._step.label, text)

    def source(self, leaf: Formula) -> str:
        """Where a figure comes from, for a step that only takes it over."""
        kind, names = leaf[0], self._names
        if kind == "step" and leaf[2] != self._step.subject:
            return names.step(leaf[2], leaf[3]) + self._when(leaf)
        if kind == "step" and not self._when(leaf):
            return f"the same as “{names.line(leaf[3])}”"
        if kind == "step" and self._sources.is_filing(self._sources.holder_of(leaf, self._holder)):
            what = (
                f"the {names.label(leaf[3])}" if leaf[3].endswith("rate") else f"“{names.line(leaf[3])}” in the filing"
            )
            return f"{what} effective {leaf[4]}"
        if kind == "tariff":
            return f"per {leaf[4]}" if leaf[4] else "input"
        if kind == "given":
            return "input" if leaf[3].endswith(".toml") else f"from {names.source(leaf[3])}"
        if kind == "number":
            return "none" if is_zero(leaf) else "a fixed figure"
        return self.name(leaf)

    def name(self, leaf: Formula) -> str:
        """With whose it is, where it is another group's, or another figure of the formula would read the same."""
        name = self._plain_name(leaf)
        if leaf[0] == "number":
            return name
        if leaf not in (found := self._named.setdefault(name, [])):
            found.append(leaf)
        if name in self._alike and name != leaf[1]:
            return self._told_apart(name, leaf)
        if leaf[0] == "step" and leaf[2] != self._step.subject and _are_two_groups(leaf[2], self._step.subject):
            return _with(name, self._marks(leaf)[0])
        return name

    def _told_apart(self, name: str, leaf: Formula) -> str:
        others = [self._marks(each) for each in self._alike[name]]
        marks = []
        for at, mark in enumerate(self._marks(leaf)):
            if mark and any(other[at] != mark for other in others):
                marks.append(mark)
            others = [other for other in others if other[at] == mark]
        return _with(name, ", ".join(marks)) if marks else name

    def _marks(self, leaf: Formula) -> tuple[str, str]:
        """Whose it is, and what tells it from another of the same owner."""
        names = self._names
        mechanism = names.account(self._step.subject.partition(" ")[0].partition(".")[0])
        if leaf[0] == "step":
            return names.subject(leaf[2]).replace(": ", ", ").removeprefix(f"{mechanism}, "), leaf[3]
        if leaf[0] == "tariff":
            whose = names.setting(leaf[2]).rpartition(": ")[0].removeprefix(f"{mechanism}, ")
            return whose, f"from {leaf[3]}" if leaf[3] else ""
        if leaf[0] == "input":
            row = self._sources.input(leaf, self._holder)
            return names.category(row.cells.get("category") or ""), row.cells.get("reference") or f"row {row.line}"
        table, *path = leaf[2].split(".")
        return in_words(path[0]) if table == "groups" and path else "", names.source(leaf[3])

    def _plain_name(self, leaf: Formula) -> str:
        if leaf[0] == "step":
            code = leaf[2].partition(" ")[0]
            is_another_stages = is_sub_account(code) and leaf[2] != self._step.subject and leaf[3].startswith(CLOSING)
            whose = f"{stage(code)} " if is_another_stages else ""
            return (
                whose
                + without_its_unit(self._names.label(for_its_account(leaf[2], leaf[3])))
                + self._when(leaf)
                + self._replayed(leaf)
            )
        if leaf[0] == "input":
            column, key, month = self._parts(leaf)
            is_dated = self._is_filing or month != self._holder.month
            of = [
                self._owners(leaf, [key]) if key else "",
                month if is_dated and self._sources.input(leaf, self._holder).table != "FERC rates" else "",
            ]
            return f"{column} ({', '.join(filter(None, of))})" if any(of) else column
        if leaf[0] == "tariff":
            # A table of bands is known by its figures.
            return str(leaf[1]) if ", band " in leaf[2] else self._names.key(leaf[2])
        return self._names.given(leaf[2]) if leaf[0] == "given" else str(leaf[1])

    def _replayed(self, leaf: Formula) -> str:
        """A figure that was worked again goes by the same label as the one beside it."""
        ending = leaf[2].partition(" ")[2]
        is_apart = ending.startswith(("replayed", "retested")) and ending != self._step.subject.partition(" ")[2]
        return (", as tested again" if ending.startswith("retested") else ", as recomputed") if is_apart else ""

    def _when(self, leaf: Formula) -> str:
        holder = self._holder
        if (leaf[4], leaf[5] or holder.record) == (holder.month, holder.record):
            return ""
        if self._is_correction and not self._sources.is_filing(self._sources.holder_of(leaf, holder)):
            return f" ({leaf[4]}, {'as booked' if is_booked_side(leaf, holder) else 'as recomputed'})"
        return f" ({leaf[4]})"

    def _parts(self, leaf: Formula) -> tuple[str, str, Month]:
        """Of an input or a step: what it is, whose, and of which month."""
        if leaf[0] == "step":
            whose = "" if leaf[2] == self._step.subject else self._names.subject(leaf[2])
            return self._names.label(leaf[3]), whose, Month(leaf[4])
        row = self._sources.input(leaf, self._holder)
        # A facility's figures stand under its own heading.
        whose = row.key if key_of(row) and row.table != "storage" else ""
        return self._names.unit.label(leaf[3].replace("_", " ")), whose, row.month

    def _owners(self, leaf: Formula, keys: list[str]) -> str:
        """Of that figure and others of its sort."""
        if leaf[0] == "step":
            return listed(keys)
        if self._sources.input(leaf, self._holder).table in BY_SCHEDULE:
            return f"Schedule{'s' if len(keys) > 1 else ''} {listed(keys)}"
        return listed([self._names.owner(key) for key in keys])

    def percent(self, formula: Formula) -> str:
        """A name of ours says that it is a percent. An analyst's arithmetic is kept, but never as "percent%"."""
        named = [leaf for leaf in leaves(formula) if leaf[0] != "number"]
        text = super().percent(formula)
        if named and not any(map(self._is_an_analysts, named)):
            return text.removesuffix("%")
        return f"({text.removesuffix('%')} / 100)" if text.lower().endswith("percent%") else text

    def _is_an_analysts(self, leaf: Formula) -> bool:
        if leaf[0] == "step":
            return is_an_analysts(leaf[3])
        is_by_key = leaf[0] != "input" and is_an_analysts_key(leaf[2])
        return is_by_key or is_an_analysts(self._plain_name(leaf).partition(" (")[0])

    def of_many_months(self, terms: Formula, at_least: int = _MANY) -> str:
        """One figure added up over each of several months, for each of its schedules or groups. Else nothing."""
        flat = [each for term in terms for each in _terms(term)]
        if len(flat) < at_least or self._is_correction or any(each[0] not in ("input", "step") for each in flat):
            return ""
        parts = [self._parts(each) for each in flat]
        what, whose, months = (list(dict.fromkeys(each)) for each in zip(*parts, strict=True))
        if len(what) > 1 or len(months) < 2 or not len(set(parts)) == len(parts) == len(whose) * len(months):
            return ""
        owners = f" ({self._owners(flat[0], whose)})" if all(whose) else ""
        return f"{what[0]}{owners}, summed over {spans(sorted(months))}" if all(whose) or whose == [""] else ""

    def _at_one_rate(self, terms: Formula) -> str:
        """What one rate brings in on the forecast of each of several months. Else nothing."""
        if not self._is_filing or any(
            term[0] != "round" or term[1][0] != "*" or term[1][1] != terms[0][1][1] for term in terms
        ):
            return ""
        volumes = self.of_many_months([term[1][2] for term in terms], at_least=2)
        rate = terms[0][1][1]
        return f"{self.name(rate)} × {volumes}, with each month rounded" if volumes and rate[0] in LEAVES else ""

    def _are_rows_of_one_kind(self, terms: Formula) -> bool:
        """A month's invoices, which would read as "amount + amount"."""
        are_amounts = all(term[0] == "input" and term[3] == "amount" for term in terms)
        return are_amounts and len(set(map(self._plain_name, terms))) == 1

    def _ranked(self, formula: Formula) -> tuple[str, int]:
        if formula[0] == "sum" and (text := self.of_many_months(formula[1:]) or self._at_one_rate(formula[1:])):
            return text, CLAUSE
        if formula[0] == "sum" and self._are_rows_of_one_kind(formula[1:]):
            return f"the sum of {len(formula) - 1:,} amounts", CLAUSE
        return super()._ranked(formula)


@lru_cache(4096)
def _are_two_groups(subject: str, other: str) -> bool:
    one, two = subject.partition(" ")[0].split(".")[1:2], other.partition(" ")[0].split(".")[1:2]
    return bool(one and two) and one != two


def _with(name: str, whose: str) -> str:
    """In the same brackets as its month, if it has one."""
    start, _, when = name.rpartition(" (")
    return f"{start} ({whose}, {when}" if start and when[:4].isdigit() and when.endswith(")") else f"{name} ({whose})"


def _terms(formula: Formula) -> Iterator[Formula]:
    if formula[0] in ("sum", "+"):
        for part in formula[1:]:
            yield from _terms(part)
    else:
        yield formula
