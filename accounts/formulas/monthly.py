"""Formulas in a month: the one that is being closed, or an earlier one that YTD or PRIOR reaches."""

from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from functools import cache, partial

from accounts.calculation.balancing import Balancing
from accounts.calculation.month import Calculation
from accounts.formulas.declared import CALENDAR, DEFERRED, WithFormulas, spelled
from accounts.formulas.evaluation import Scope, Worked, lacking, size_of
from accounts.formulas.month_inputs import own_label, read_input, source_of, value_in
from accounts.formulas.sheet import NotWorked, Sheet, added_up, rests_on_no_formula
from accounts.formulas.syntax import Node
from accounts.formulas.unshared import counted_by_each_group
from ledger.errors import Problem
from ledger.figures import ZERO, Figure, leaf, total
from ledger.months import Month, spans
from ledger.workings import Unit

_MOST_SPELLED_OUT = 8  # figures behind a name, such as a month's invoices, before they become a step of their own


def work_month(calc: Calculation, terms: WithFormulas) -> dict[str, Figure]:
    """Each step in order, for every group. It gives their deferrals."""
    months, deferred = Months(Sheet(calc, terms), closing=calc.month), {}
    accounts = terms.running_accounts(calc.month)
    for name, step in terms.monthly_steps.items():
        item, is_posted = step.on(calc.month.first_day), name.lower() == DEFERRED
        if item is None:
            if is_posted:
                calc.missing(step.lacking(calc.month))
            continue
        for account in accounts:
            when, scope = f"for {account.code} in {calc.month}", months.scope(account, calc.month)
            work = partial(months.sheet.worked, scope, step, item, when, 2 if is_posted else None)
            worked = months.sheet.keep(
                account.code, own_label(name), work, item.value.unit, cite=item.cite or step.cite
            )
            months.steps[account.code, name.lower()] = worked
            if is_posted and not worked.faults:
                deferred[account.name] = worked.figure
    if unshared := list(counted_by_each_group(calc, terms)):
        calc.warnings += unshared
    else:
        months.sheet.warn_if_repeated(DEFERRED, list(deferred.values()))
    calc.warnings += _estimates_left(calc, terms)
    return deferred


def _estimates_left(calc: Calculation, terms: WithFormulas) -> Iterator[str]:
    """A group that has ended works no formulas, and only they could say what its last estimate was worth."""
    last_month, idle = calc.month.plus(-1), terms.idle_groups(calc.month)
    for account in (each for each in terms.group_accounts() if each.name in idle):
        for what in CALENDAR.values():
            estimates = (calc.last_estimate_of(each, f"unbilled_{what}") for each in account.schedules(last_month))
            if calc.previous.get(account.code, f"calendar {what}") and total(estimates).value:
                yield (
                    f"{account.code} ended in {last_month}, and the unbilled {what} that it counted then are not "
                    "reversed. Post the deferral of their reversal as a manual entry."
                )


class Months:
    """`closing` is the month whose steps are being worked. Those of any other are in the book."""

    def __init__(self, sheet: Sheet, closing: Month | None = None) -> None:
        self.sheet, self.closing, self.terms = sheet, closing, sheet.terms
        self.steps: dict[tuple[str, str], Worked] = {}
        self.rows = cache(self._rows)
        self.idle_groups, self.running_accounts = cache(self.terms.idle_groups), cache(self.terms.running_accounts)
        self._scopes: dict[tuple[str, Month], InMonth] = {}

    def scope(self, account: Balancing, month: Month) -> "InMonth":
        return self._scopes.setdefault((account.code, month), InMonth(self, account, month))

    def _rows(self, month: Month) -> Calculation:
        calc = self.sheet.calc
        return calc if month == self.closing else calc.of_earlier_month(month)

    def unit_of(self, account: Balancing, node: Node, month: Month) -> Unit:
        """A sum of one name has its unit. Of anything else, it is not known."""
        node = node.unbracketed
        if node.is_ours:
            return self.unit_of(account, node.parts[0], month)
        if node.kind != "name" or self.terms.value_of(account.name, node.text):
            return "factor"
        if key := spelled(node.text, self.terms.monthly_steps):
            formula = self.terms.monthly_steps[key].value(month)
            return formula.unit if formula else "money"
        return "money" if node.text == DEFERRED else source_of(self.terms, account, node.text).unit

    def year_to_date(
        self, account: Balancing, call: Node, month: Month, in_file: Mapping[str, Figure], after: Month | None = None
    ) -> Worked:
        """`in_file` are a filing's figures for the months before the book. Months through `after` are left out."""
        terms, summed = self.terms, call.parts[0]
        last = month if call.text == "YTD" else month.plus(-1)
        first = after.plus(1) if after else terms.year_begins(month)
        year = [each for each in first.through(last) if terms.works_in(each)]
        in_book = (each for each in year if each >= terms.starts and account.name not in self.idle_groups(each))
        parts = [self.scope(account, each).work_there(summed) for each in in_book]
        parts = [part for part in parts if not rests_on_no_formula(part)]
        before = [each for each in year if each < terms.starts]
        if before and account.name not in self.idle_groups(terms.starts):
            parts[:0] = self._before_the_book(account, summed.unbracketed.written, before, in_file)
        return added_up(parts)

    def _before_the_book(
        self, account: Balancing, summed: str, months: list[Month], in_file: Mapping[str, Figure]
    ) -> list[Worked]:
        terms, key = self.terms, f"groups.{account.name}.year_so_far"
        is_its_year = terms.year_begins(months[0]) == terms.year_begins(terms.starts.plus(-1))
        in_book: Mapping[str, Decimal] = account.groups[0].year_so_far if is_its_year else {}
        given = {
            name: leaf("tariff", value, f"mechanisms.{terms.name}.{key}.{name}", "", f"the sum for {spans(months)}")
            for name, value in in_book.items()
        }
        for name, figure in (*given.items(), *in_file.items()):
            if terms.as_summed(name) == summed:
                return [Worked(figure)]
        cause = f"the year's sum of {summed} for {account.code} reaches back to {spans(months)}, before the book."
        heading = f"[mechanisms.{terms.name}.groups.{account.name}] in book.toml"
        if self.closing is None:
            heading = f"[groups.{account.name}] in the filing's file"
        remedy = f'Give those months\' sum under {heading}, as year_so_far = {{ "{summed}" = ... }}.'
        if terms.opening_balance(account.sub_account("deferral")).value or terms.year_begins(terms.starts) > months[0]:
            return [lacking(Problem(cause, remedy))]
        if not terms.joins_later:
            taken = f"With no opening deferral, the year is taken to begin in {terms.starts}."
            self.sheet.calc.warnings.append(f"{terms.name}: {cause} {taken} {remedy}")
        return []


class InMonth(Scope):
    def __init__(self, months: Months, account: Balancing, month: Month) -> None:
        self._months, self._account, self._month = months, account, month
        self._sheet, self._terms, self.allowance = months.sheet, months.terms, months.sheet.allowance
        self._is_closing = month == months.closing
        self._read: dict[str, Worked] = {}

    def work_there(self, node: Node) -> Worked:
        """For another month's formula, whose message would not otherwise name this one."""
        figure, faults = self.work(node)
        named = (
            fault
            if fault.place or self._is_closing
            else type(fault)(f"{fault.cause} That is in {self._month}.", fault.remedy)
            for fault in faults
        )
        return Worked(figure, tuple(named))

    def named(self, name: str) -> Worked:
        if key := spelled(name, self._terms.monthly_steps):
            return self._step(key)
        if name not in self._read:
            setting = self._terms.value_of(self._account.name, name)
            worked = self._input(name) if setting is None else value_in(setting, self._month)
            self._read[name] = self._as_a_step(name, worked) if size_of(worked.figure) > _MOST_SPELLED_OUT else worked
        return self._read[name]

    def _as_a_step(self, name: str, worked: Worked) -> Worked:
        unit = self._months.unit_of(self._account, Node("name", name, at=0), self._month)
        return self._sheet.keep(self._account.code, f"{name} ({self._month})", lambda: worked, unit)

    def _stored(self, subject: str, label: str) -> Figure | None:
        return self._sheet.calc.before.working(self._month).get(subject, label)

    def _step(self, key: str) -> Worked:
        code = self._account.code
        if self._is_closing and (worked := self._months.steps.get((code, key.lower()))):
            return worked
        if not self._is_closing and (stored := self._stored(code, own_label(key))):
            return Worked(stored)
        return lacking(NotWorked(f"it uses {key}, which has no formula for {self._month}.", "Date the two alike."))

    def _input(self, name: str) -> Worked:
        if name == DEFERRED:
            return Worked(self._stored(self._account.code, "deferral") or ZERO)
        source = source_of(self._terms, self._account, name)
        if not self._is_closing and (stored := self._stored(source.subject, source.label)):
            return Worked(stored)
        worked, warnings = read_input(self._months.rows(self._month), self._terms, self._account, source)
        if self._is_closing or source.by == "schedule":  # only an annual step may ever read it
            self._sheet.calc.warnings += [each for each in warnings if each not in self._sheet.calc.warnings]
        if not self._is_closing:
            return worked
        return self._sheet.keep(source.subject, source.label, lambda: worked, source.unit, cite=source.cite)

    def elsewhere(self, call: Node) -> Worked:
        months, account, month = self._months, self._account, self._month
        work: Callable[[], Worked] = partial(months.year_to_date, account, call, month, {})
        subject = account.code
        if call.text == "PRIOR":
            work = partial(self._prior, *call.parts)
        elif call.text == "ALL_GROUPS":
            work, subject = partial(self._all_groups, call.parts[0]), self._terms.name
        label = call.written if self._is_closing else f"{call.written} in {month}"
        return self._sheet.keep(subject, label, work, months.unit_of(account, call, month))

    def _all_groups(self, node: Node) -> Worked:
        accounts = self._months.running_accounts(self._month)
        return added_up(self._months.scope(each, self._month).work(node) for each in accounts)

    def _prior(self, node: Node, first: Node) -> Worked:
        """In a season, last month is the last one that was in it."""
        terms, month = self._terms, self._terms.last_worked(self._month)
        # The month before the first may have an input row, such as its unbilled estimate.
        if month >= terms.starts.plus(-1) and self._account.name not in self._months.idle_groups(month):
            worked = self._months.scope(self._account, month).work_there(node)
            is_none = rests_on_no_formula(worked) or (
                month < terms.starts and (worked.faults or not self._reads_row(node))
            )
            if not is_none:
                return worked
        return self.work(first)

    def _reads_row(self, node: Node) -> bool:
        return any(self._terms.value_of(self._account.name, name) is None for name in node.names())
