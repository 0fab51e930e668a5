"""What a month's steps and a filing's have in common: each result is named once, and each fault is said once."""

from collections.abc import Callable, Iterable
from fractions import Fraction

from accounts.calculation.month import Calculation
from accounts.formulas.declared import Formula, WithFormulas
from accounts.formulas.evaluation import Allowance, Scope, Worked, faults_of, lacking
from accounts.settings.dated import Dated, Setting
from ledger.errors import NotAllowed, Problem, Refused
from ledger.figures import ZERO, Figure, total
from ledger.money import LIMIT
from ledger.workings import Unit

_LARGEST = LIMIT * 10**6


class NotWorked(Problem):
    """A step that had no formula, or that an earlier month or filing did not have."""


def rests_on_no_formula(worked: Worked) -> bool:
    return any(isinstance(fault, NotWorked) for fault in worked.faults)


def added_up(parts: Iterable[Worked]) -> Worked:
    terms = list(parts)
    figure = total(term.figure for term in terms)
    return Worked(figure if figure.in_use else ZERO, faults_of(terms))


def to_places(figure: Figure, places: int) -> Figure:
    """Rounded, unless the analyst has done so."""
    formula = figure.formula
    return figure if formula[0] == "round" and int(formula[2][1]) <= places else figure.rounded(places)


class Sheet:
    def __init__(self, calc: Calculation, terms: WithFormulas) -> None:
        self.calc, self.terms, self.allowance = calc, terms, Allowance()
        self._kept: dict[tuple[str, str], Worked] = {}
        self._said: set[Problem] = set()

    def keep(
        self, subject: str, label: str, work: Callable[[], Worked], unit: Unit, *, cite: str = "", choice: str = ""
    ) -> Worked:
        """Work a figure once, and make it a step of the calculation."""
        if (subject, label) not in self._kept:
            figure, faults = work()
            if not faults and abs(figure.value) >= _LARGEST:
                faults = (Problem(f"{label} is too large, with more than 18 digits.", "Check its formula."),)
            named = None if faults else self.calc.step(subject, label, figure, unit, cite=cite, choice=choice)
            self._kept[subject, label] = Worked(named) if named else lacking(*faults)
        return self._kept[subject, label]

    def worked(
        self, scope: Scope, step: Setting[Formula], item: Dated[Formula], when: str, places: int | None
    ) -> Worked:
        """One of the analyst's steps. Its faults stop the calculation. With `places`, it is posted or billed."""
        name = step.key.rpartition(".")[2]
        try:
            figure, faults = scope.work(item.value.tree)
        except NotAllowed as error:
            raise Refused(f"{when}, {error.cause}", remedy=error.remedy, place=step.key) from None
        if places is not None and not faults:
            figure = to_places(figure, places)
            if abs(figure.value) >= (LIMIT if places == 2 and name.lower() != "rate" else self.terms.unit.most_rate):
                faults = (Problem(f"it comes to {_about(figure.value)}, which is too large.", "Check its formula."),)
        if not faults and abs(figure.value) >= _LARGEST:
            faults = (Problem("it is too large, with more than 18 digits.", "Check its formula."),)
        return Worked(figure, tuple(self._say(fault, step.key, name, when) for fault in faults))

    def _say(self, fault: Problem, key: str, name: str, when: str) -> Problem:
        if fault in self._said or fault in self.calc.problems or self.calc.says_more_of(fault):
            return fault
        if fault.place:
            self.calc.missing(Problem(f"{fault.cause} The step {name} needs it.", fault.remedy, fault.place))
        else:
            fault = Problem(f"{when}, {fault.cause}", fault.remedy, key)
            self.calc.missing(fault)
        self._said.add(fault)
        return fault

    def names(self) -> list[tuple[str, str]]:
        """The subjects and labels of all that is kept."""
        return list(self._kept)

    def warn_if_repeated(self, name: str, amounts: list[Figure]) -> None:
        """A whole company's figure that no group's share was taken of would be counted once for each group."""
        if len(amounts) > 1 and amounts[0].value and all(each.value == amounts[0].value for each in amounts):
            self.calc.warnings.append(
                f"{self.terms.name}: {name} is {amounts[0].decimal(2):,f} for each of its {len(amounts)} groups, so it "
                f"is posted {len(amounts)} times. If that is one amount for all of them, give each group its share."
            )


def _about(value: Fraction) -> str:
    return f"{round(value):,}" if abs(value) < _LARGEST else "more than 18 digits"
