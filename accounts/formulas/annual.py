"""Formulas in a filing: this one, as filed or as ordered, or an earlier one that PRIOR reaches."""

from collections.abc import Callable
from functools import partial

from accounts.calculation.balancing import Balancing
from accounts.calculation.filing_file import GroupFigures
from accounts.calculation.orders import Order
from accounts.calculation.workpaper import Workpaper, filed_in_the_year
from accounts.formulas.declared import ACTING, OF_THE_FILING, RATE, TESTS, WRITTEN_OFF, Formula, WithFormulas, spelled
from accounts.formulas.evaluation import Scope, Worked, lacking
from accounts.formulas.monthly import Months
from accounts.formulas.sheet import NotWorked, Sheet, added_up, rests_on_no_formula
from accounts.formulas.syntax import Node
from accounts.formulas.year_tests import not_in_proportion, of_the_tests, shared_with_the_tests
from accounts.settings.dated import Dated
from accounts.settings.percents import like_a_fraction
from ledger.errors import Problem
from ledger.figures import ZERO, Figure
from ledger.months import Month
from ledger.workings import Unit, Working

# A group's figure that the filing works out itself, by its name in a formula. None where it cannot.
OfTheFiling = Callable[[Balancing, str], Figure | None]


def label_of(name: str) -> str:
    """The filing's own labels have spaces."""
    is_ours = name.lower() in (*ACTING, *OF_THE_FILING)
    return name.lower().replace("_", " ") if is_ours else name


def as_prior_reads(filed: Working, mechanism: str, code: str, name: str) -> Figure | None:
    """A filing's figure, as it was ordered."""
    labels, label = {(subject, label.lower()): label for subject, label in filed.steps}, label_of(name)
    places = ((code, f"ordered {label}"), (code, f"{label}, as ordered"), (code, label), (mechanism, label))
    return next((filed[place[0], labels[place]] for place in places if place in labels), None)


def _for_the_rate(terms: WithFormulas) -> list[str]:
    """The steps of a filing in which no test holds anything back."""
    needed, steps = set(ACTING) - set(TESTS), {key.lower(): step for key, step in terms.annual.items()}
    for name in reversed(steps):
        if name in needed:
            needed |= {each for item in steps[name].dated for each in item.value.tree.names()} - set(TESTS)
    return [key for key in terms.annual if key.lower() in needed]


class Annual:
    """A filing's own steps. They are worked in order, each for every group."""

    def __init__(self, paper: Workpaper, terms: WithFormulas, of_the_filing: OfTheFiling) -> None:
        self.paper, self.terms, self.of_the_filing = paper, terms, of_the_filing
        self.accounts, self.sheet = paper.accounts_filed(), Sheet(paper, terms)
        self.months = Months(self.sheet)
        self.steps: dict[tuple[str, str], Worked] = {}
        self.as_filed: Annual | None = None
        self.worked_again: dict[tuple[str, str], Worked] = {}  # our functions, on an order's figures
        self._of_the_tests = of_the_tests(terms, paper.as_of)
        self._for_the_rate = _for_the_rate(terms)
        self._waiting = list(terms.annual if paper.is_tested else self._for_the_rate)

    def as_ordered(self, of_the_filing: OfTheFiling) -> "Annual":
        """The same steps on an order's amounts and period. Only those that come out differently are shown again."""
        again = Annual(self.paper, self.terms, of_the_filing)
        again.sheet, again.months, again.as_filed = self.sheet, self.months, self
        return again

    def work_through(self, *names: str) -> None:
        """Down to the last of those steps; with none named, to the end."""
        while self._waiting and (not names or any(each.lower() in names for each in self._waiting)):
            key = self._waiting.pop(0)
            for account in self.accounts:
                self._work(account, key)

    def result(self, account: Balancing, name: str) -> Figure | None:
        """None where there is no such step, or it could not be worked."""
        worked = self.steps.get((account.code, name))
        return worked.figure if worked and not worked.faults else None

    def formula_of(self, key: str) -> Dated[Formula] | None:
        """One that begins after the balance date may shape the new rate, but tests no year that ended before it."""
        is_for_the_rate = key in self._for_the_rate and key.lower() not in self._of_the_tests
        return self.paper.in_force(self.terms.annual[key], or_later=is_for_the_rate)

    def _work(self, account: Balancing, key: str) -> None:
        paper, step, name = self.paper, self.terms.annual[key], key.lower()
        item = self.formula_of(key)
        if item is None:
            return
        if self.as_filed and name in TESTS:
            self.steps[account.code, name] = self.as_filed.steps[account.code, name]
            return
        places = 2 if name in ACTING else None
        if name == RATE:
            places = paper.rate_places
        worked = self.sheet.worked(
            InFiling(self, account, name in self._of_the_tests), step, item, f"for {account.code}", places
        )
        filed = self.as_filed.steps.get((account.code, name)) if self.as_filed else None
        if filed and (worked.faults or filed.figure.value == worked.figure.value):
            self.steps[account.code, name] = lacking(*worked.faults) if worked.faults else filed
            return
        label = f"{label_of(key)}, as ordered" if self.as_filed else label_of(key)
        choice = "written-off" if name == WRITTEN_OFF and worked.figure.value else ""
        unit: Unit = "rate" if name == RATE else item.value.unit
        self.steps[account.code, name] = self.sheet.keep(
            account.code, label, lambda: worked, unit, cite=item.cite or step.cite, choice=choice
        )

    def warn_if_tested_in_parts(self) -> None:
        paper = self.paper
        dates = (filed_in_the_year(self.terms, paper.earlier(account), paper.as_of) for account in self.accounts)
        if paper.is_tested and (filed := max(filter(None, dates), default=None)):
            paper.warnings += [
                f"{self.terms.name}: the filing for {filed} tested this year's earlier months, so {name} has only "
                "those after it in YTD and year_balance. A yearly band, limit or figure in it counts once in each "
                "filing. Work out the whole year, and post any difference as a manual entry."
                for name in not_in_proportion(self.terms, paper.as_of)
            ]
            paper.warnings += [
                f"{self.terms.name}: {name} reads {step}, which a test reads too, so it has only the months after "
                f"{filed}. For the whole year, write that YTD in {name} itself."
                for name, step in shared_with_the_tests(self.terms, paper.as_of)
            ]

    def keep_figures(self) -> None:
        """All that the file gives, read or not, since a later filing's PRIOR may read it."""
        for account in self.accounts:
            for key in self.terms.inputs_by("filing"):
                InFiling(self, account).named(key.lower())


class _OfAFiling(Scope):
    """What is the same in this filing and in an earlier one. `is_testing` in a step that a test rests on."""

    def __init__(self, annual: Annual, account: Balancing, as_of: Month, ending: str, is_testing: bool) -> None:
        self._is_testing = is_testing
        self._annual, self._account, self._as_of, self._ending = annual, account, as_of, ending
        self._paper, self._terms, self.allowance = annual.paper, annual.terms, annual.sheet.allowance

    def _for(self, account: Balancing) -> Scope:
        raise NotImplementedError

    def _before_the_book(self) -> dict[str, Figure]:
        return {}

    def _value(self, name: str, in_force_too: Month) -> Worked | None:
        setting = self._terms.value_of(self._account.name, name)
        if setting is None:
            return None
        item = self._paper.in_force(setting, self._as_of, in_force_too, or_later=not self._is_testing)
        return Worked(setting.figure(item, item.value)) if item else lacking(setting.lacking(self._as_of))

    def elsewhere(self, call: Node) -> Worked:
        annual, account, label = self._annual, self._account, call.written + self._ending
        filed = filed_in_the_year(self._terms, self._paper.earlier(account), self._as_of) if self._is_testing else None
        if filed and any(node.is_year_to_date for node in call.walk()):
            label += f" after {filed}"
        if call.text == "ALL_GROUPS":
            worked = partial(self._all_groups, call.parts[0])
            return self._keep(self._terms.name, label, worked, self._unit_of(call.parts[0]))
        if call.text == "PRIOR":
            return self._keep(account.code, label, partial(self._prior, *call.parts), self._unit_of(call.parts[0]))
        work = partial(annual.months.year_to_date, account, call, self._as_of, self._before_the_book(), filed)
        return annual.sheet.keep(account.code, label, work, annual.months.unit_of(account, call, self._as_of))

    def _keep(self, subject: str, label: str, work: Callable[[], Worked], unit: Unit) -> Worked:
        sheet = self._annual.sheet
        if self._annual.as_filed is None or self._ending:
            return sheet.keep(subject, label, work, unit)
        filed, again = sheet.keep(subject, label, work, unit), self._annual.worked_again
        ordered = again[subject, label] = again.get((subject, label)) or work()
        if ordered.figure.value == filed.figure.value:
            return filed
        return sheet.keep(subject, f"{label}, as ordered", lambda: ordered, unit)

    def _all_groups(self, node: Node) -> Worked:
        return added_up(self._for(each).work(node) for each in self._annual.accounts)

    def _unit_of(self, node: Node) -> Unit:
        node, terms = node.unbracketed, self._terms
        if node.is_year_to_date:
            return self._annual.months.unit_of(self._account, node, self._as_of)
        if node.is_ours:
            return self._unit_of(node.parts[0])
        if node.text in (RATE, "present_rate"):
            return "rate"
        if key := spelled(node.text, terms.annual):
            item = self._annual.formula_of(key)
            return item.value.unit if item else "money"
        if key := spelled(node.text, terms.inputs):
            return terms.inputs[key].shown_as
        if node.text not in OF_THE_FILING:
            return "factor"
        return "therms" if "therms" in node.text else "money"

    def _prior(self, node: Node, first: Node) -> Worked:
        earlier = [order for order in self._paper.earlier(self._account) if order.as_of < self._as_of]
        if not earlier:
            return self.work(first)
        worked = _Filed(self._annual, self._account, earlier[-1], self._is_testing).work(node)
        if not rests_on_no_formula(worked):
            return worked
        lacks = f"the {earlier[-1].name} has no {node.written}"
        self._paper.warnings.append(f"{self._account.code}: {lacks}, so PRIOR takes {first.written} for it.")
        return self.work(first)


class InFiling(_OfAFiling):
    def __init__(self, annual: Annual, account: Balancing, is_testing: bool = False) -> None:
        super().__init__(annual, account, annual.paper.as_of, "", is_testing)

    def _for(self, account: Balancing) -> Scope:
        return InFiling(self._annual, account, self._is_testing)

    def _before_the_book(self) -> dict[str, Figure]:
        paper, name = self._paper, self._account.name
        given = paper.file.groups.get(name, GroupFigures()).year_so_far
        return {key: paper.given(value, f"groups.{name}.year_so_far.{key}") for key, value in given.items()}

    def named(self, name: str) -> Worked:
        annual, account = self._annual, self._account
        if key := spelled(name, self._terms.annual):
            if name in TESTS and not (self._paper.is_tested and annual.formula_of(key)):
                return Worked(ZERO)
            absent = Problem(f"it uses {key}, which has no formula for {self._as_of}.", "Date the two alike.")
            return annual.steps.get((account.code, name)) or lacking(absent)
        if name not in OF_THE_FILING:
            return self._value(name, self._paper.month) or self._figure(name)
        figure = annual.of_the_filing(account, name)
        if figure is None or self._paper.problems:
            return lacking(*self._paper.problems)
        return Worked(figure if figure.in_use else ZERO)

    def _figure(self, name: str) -> Worked:
        paper, group = self._paper, self._account.name
        key = spelled(name, self._terms.inputs) or name
        declared, own = self._terms.inputs[key], paper.file.groups.get(group, GroupFigures()).figures
        if declared.each_group and not spelled(name, own):
            remedy = f"Each group has its own, so add it under [groups.{group}.figures]."
            return lacking(Problem(f"{key} is not given for {group}.", remedy, paper.name))
        for subject, heading, figures in (
            (self._account.code, f"groups.{group}.figures", own),
            (self._terms.name, "figures", paper.file.figures),
        ):
            if given := spelled(name, figures):
                if declared.unit == "percent" and (why := like_a_fraction(figures[given])):
                    warning = f"{paper.name}: {heading}.{given} is {figures[given]:f}, {why}"
                    paper.warnings += [] if warning in paper.warnings else [warning]
                work = partial(Worked, paper.given(figures[given], f"{heading}.{given}"))
                return self._annual.sheet.keep(subject, key, work, declared.shown_as, cite=declared.cite)
        remedy = f"Add it under [figures], or under [groups.{group}.figures] if each group has its own."
        return lacking(Problem(f"{key} is not given for {group}.", remedy, paper.name))


class _Filed(_OfAFiling):
    """An approved filing, with its figures as they were ordered."""

    def __init__(self, annual: Annual, account: Balancing, order: Order, is_testing: bool) -> None:
        super().__init__(annual, account, order.as_of, f" in the filing for {order.as_of}", is_testing)
        self._order = order

    def _for(self, account: Balancing) -> Scope:
        return _Filed(self._annual, account, self._order, self._is_testing)

    def named(self, name: str) -> Worked:
        if value := self._value(name, self._order.effective):
            return value
        figure = as_prior_reads(self._paper.past.filed(self._order), self._terms.name, self._account.code, name)
        return Worked(figure) if figure else lacking(NotWorked(f"the {self._order.name} has no {name}."))
