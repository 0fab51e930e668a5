"""A filing while it is computed: its file, the book behind it, and its steps."""

from collections.abc import Callable, Collection
from decimal import Decimal
from typing import NamedTuple, TypeVar

from accounts.calculation.balancing import Balancing
from accounts.calculation.filing_file import AccountFigures, FilingFile, GroupFigures
from accounts.calculation.history_protocol import Past
from accounts.calculation.mechanism_terms import Terms
from accounts.calculation.month import Calculation
from accounts.calculation.orders import Order
from accounts.settings.dated import Dated, Setting
from ledger.errors import Problem
from ledger.figures import ONE, Figure, given, number
from ledger.money import money
from ledger.months import Month
from ledger.workings import Unit, Working

T = TypeVar("T")
_MOST_MONTHS = 240  # that a rate may run


class Recorded(NamedTuple):
    """An accrual or approval of the same period, with the book's months as it saw them."""

    order: Order
    working: Callable[[Month], Working]
    is_this_one: bool


def filed_in_the_year(terms: Terms, orders: list[Order], as_of: Month) -> Month | None:
    """The balance date of the last out-of-cycle filing before this one in its deferral year."""
    last = max((order.as_of for order in orders if order.as_of < as_of), default=None)
    return last if last and not any(map(terms.ends_year, last.through(as_of.plus(-1)))) else None


class Workpaper(Calculation):
    """Its `month` is the one in which the new rate takes effect."""

    def __init__(
        self,
        past: Past,
        terms: Terms,
        name: str,
        file: FilingFile,
        *,
        is_accrual: bool = False,
        is_retest: bool = False,
    ) -> None:
        """A retest works an approved filing's tests again, on today's figures."""
        orders = past.orders.without_approval(file.series, file.as_of)
        self.uses_last_year = terms.rates_on_last_year(file.effective)
        if is_retest:
            volumes = []
        elif self.uses_last_year:
            volumes = past.inputs(file.as_of.plus(-11), file.as_of, "sales", "register")
        else:
            volumes = past.inputs(file.as_of, file.effective.plus(_MOST_MONTHS), "forecast")
        super().__init__(file.effective, volumes, orders, before=past)
        self.rate_places = terms.places_of_a_rate(file.effective)
        self.projects_interest = bool(terms.project_interest.value(file.effective))
        self.past, self.terms, self.name, self.file, self.as_of = past, terms, name, file, file.as_of
        self._is_accrual, self._is_retest, self._subject_ending = is_accrual, is_retest, ""
        self.eve = file.effective.plus(-1).last_day
        self.last_day_of_recovery = file.effective.plus(file.recovery_months - 1).last_day
        self.findings: list[tuple[str, str]] = []
        self.untested: Collection[Month] = ()  # the balance dates of the filings that a projection assumes
        self.own_steps: list[tuple[str, str]] = []  # the subjects and labels of the analyst's steps and figures
        self.recorded: Recorded | None = None
        # What an approval records.
        self.booked: dict[str, dict[str, list[str]]] = {}
        self.until: dict[str, str] = {}
        self.runs_beside: dict[str, list[int]] = {}
        self.draws_on: dict[str, int] = {}

    @property
    def is_tested(self) -> bool:
        return self.as_of not in self.untested

    @property
    def is_computed_again(self) -> bool:
        """A recorded filing is wanted then only for its figures, and not for what it has to say."""
        return self.recorded is not None and self.recorded.is_this_one

    def write_into(self, other: "Workpaper", title: str) -> None:
        """Its steps become the other's, each under its subject and this title."""
        self.working, self._subject_ending = other.working, f" {title}"

    def step(
        self, subject: str, label: str, figure: Figure, unit: Unit = "money", *, cite: str = "", choice: str = ""
    ) -> Figure:
        subject, places = subject + self._subject_ending, self.rate_places if unit == "rate" else None
        return self.working.step(subject, label, figure, unit, cite=cite, choice=choice, places=places)

    def result(self, subject: str, label: str) -> Figure:
        return self.working[subject + self._subject_ending, label]

    def in_force(
        self, setting: Setting[T], as_of: Month | None = None, effective: Month | None = None, *, or_later: bool
    ) -> Dated[T] | None:
        """A formula or its value as at the balance date. With `or_later`, failing that, when the rate takes effect."""
        at_the_balance, later = (
            setting.on((as_of or self.as_of).last_day),
            setting.on((effective or self.month).first_day),
        )
        said = ""
        if at_the_balance and (later is None or later.value != at_the_balance.value):
            said = f"changes between {self.as_of} and {self.month}. This filing has it as in {self.as_of}."
        elif later and not at_the_balance:
            does = f"applies it to the rate from {self.month}" if or_later else "leaves it out"
            said = f"begins on {later.start}, after the balance date of {self.as_of}. This filing {does}."
        if said and as_of in (None, self.as_of) and f"{setting.key} {said}" not in self.warnings:
            self.warnings.append(f"{setting.key} {said}")
        return at_the_balance or (later if or_later else None)

    def clause(self, heading: str) -> str:
        return f"{self.terms.cite}: {heading}"

    def find(self, subject: str, finding: str) -> None:
        """Say in words what a test or the cap did."""
        self.findings.append((subject, finding))

    def book(self, account: str, name: str, step: Figure) -> Figure:
        """Mark a step as one that an approval records, for closes to post."""
        self.booked.setdefault(account, {})[name] = [step.formula[3], step.formula[1]]
        return step

    def booked_step(
        self, account: str, label: str, figure: Figure, unit: Unit = "money", *, cite: str = "", choice: str = ""
    ) -> Figure:
        return self.book(account, label, self.step(account, label, figure, unit, cite=cite, choice=choice))

    def booked_figure(self, account: str, name: str) -> Figure:
        return self.result(account, self.booked[account][name][0])

    def order(self) -> Order:
        return Order(
            record=0,
            recorded_in=self.past.open_month,
            series=self.file.series,
            as_of=self.as_of,
            effective=self.month,
            docket=self.file.docket,
            recovery_months=self.file.recovery_months,
            figures=self.booked,
            until=self.until,
            is_approval=not self._is_accrual,
            runs_beside=self.runs_beside,
            draws_on=self.draws_on,
        )

    def given(self, value: Decimal, key: str) -> Figure:
        return given(value, key, self.name)

    def has(self, table: str) -> bool:
        return getattr(self.file, table) is not None

    def figure(self, table: str, key: str) -> Figure:
        return self.given(getattr(getattr(self.file, table), key), f"{table}.{key}")

    def own(self, account: Balancing) -> tuple[str, AccountFigures]:
        """The file's table for an account, with its heading."""
        if account.is_liability:
            return "earnings_refund", self.file.refund or AccountFigures()
        return f"groups.{account.name}", self.file.groups.get(account.name, GroupFigures())

    def if_in_file(self, account: Balancing, key: str) -> Figure | None:
        heading, table = self.own(account)
        value = getattr(table, key, None)
        return None if value is None else self.given(value, f"{heading}.{key}")

    def refuse_key(self, key: str, fault: str, remedy: str) -> Figure:
        return self.missing(Problem.about(key, fault, remedy))

    def group_figure(self, account: Balancing, key: str, why: str = "the cap needs it") -> Figure:
        path = f"{self.own(account)[0]}.{key}"
        return self.if_in_file(account, key) or self.refuse_key(path, f"is missing, and {why}.", "Add it.")

    def from_book_or_file(self, account: Balancing, key: str, in_book: Figure | None) -> Figure:
        """The file supplies what the book lacks, and never overrides what it has."""
        if in_book is None:
            why = f"the book, which begins in {self.terms.starts}, does not hold all of that year"
            return self.group_figure(account, key, why)
        in_file = self.if_in_file(account, key)
        if in_file and in_file.value != in_book.value and not self._is_retest:
            self.refuse_key(
                f"{self.own(account)[0]}.{key}",
                f"is {money(in_file.cents)}, but the book has {money(in_book.cents)}.",
                "Take it out of the file; if the book is wrong, correct its inputs.",
            )
        return in_book

    def accounts_filed(self) -> list[Balancing]:
        """The groups that it gives a rate."""
        idle = set(self.terms.idle_groups(self.month)) - set(self.file.groups)
        return [account for account in self.terms.group_accounts() if account.name not in idle]

    def earlier(self, account: Balancing) -> list[Order]:
        """Approved filings that set this account's rate from an earlier balance."""
        approved = self.orders.approved(self.terms.name)
        return [order for order in approved if order.as_of <= self.as_of and order.sets_rate(account.code)]

    @property
    def smallest_rate(self) -> Figure:
        return number(Decimal(1).scaleb(-self.rate_places))

    def proposed_rate(self, account: Balancing) -> Figure:
        """All that the account will bill: the new rate, as ordered if it was, and any that runs on."""
        new = self.working.get(account.code, "ordered rate") or self.working[account.code, "rate"]
        return new + self.working.or_nothing(account.code, "rate that runs on")

    def as_billed(self, rate: Figure, month: Month | None = None) -> Figure:
        """A rate with revenue-sensitive costs, as customers see it."""
        sensitive = self.if_set(self.terms.revenue_sensitive_percent, month)
        return (rate / (ONE - sensitive.percent) if sensitive else rate).rounded(self.rate_places)
