"""A book's past as it should have been: closed months, recomputed where their inputs or tariff values have changed."""

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property

from accounts.calculation import orders
from accounts.calculation.month import Calculation
from accounts.calculation.orders import Order
from accounts.calculation.rule_editions import TODAYS, Arithmetic
from accounts.chart.sub_accounts import CLOSING
from accounts.close.as_stored import recorded_orders, stored_tariff, stored_text
from accounts.close.book_before_month import Lookback, Reversed, with_rows
from accounts.close.edited_accounts import where_they_differ
from accounts.close.in_part import in_part
from accounts.close.misfits import misfits
from accounts.close.month_end import close_month
from accounts.close.rules_in_force import RulesInForce
from accounts.close.touched import Touched, touched
from accounts.close.unrestatable_changes import unrestatable_changes
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff import changes
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import FORECAST
from ledger.errors import NextStep, Refused, refuse_if
from ledger.figures import Figure
from ledger.months import Month, spans
from ledger.records import ANSWERS, Entry, InputRow, Record
from ledger.storage.reader import Reader
from ledger.workings import Working
from ledger.workings_in_part import part_of


class History:
    def __init__(self, reader: Reader, tariff: Tariff, rules: RulesInForce | None = None) -> None:
        """Unless `rules` are given, closed months keep their arithmetic, and the open month has today's."""
        self.reader, self.tariff = reader, tariff
        self.last_close = reader.latest("close")
        self.open_month = self.last_close.month.plus(1) if self.last_close else tariff.first_month
        self.as_closed = RulesInForce.of(self.last_close) if self.last_close else RulesInForce.todays(self.open_month)
        self.rules = rules or self.as_closed.with_todays_from(self.open_month)
        self._booked: dict[Month, Working] = {}
        self._posted: dict[Month, dict[str, int]] = {}
        self._filed: dict[int, Working] = {}
        self._tariffs: dict[str, Tariff] = {}
        self._closed_with: dict[Month, Tariff] = {}
        self._forecast: list[InputRow] | None = None
        self._without: Sequence[Entry] = ()

    def under_todays_rules(self, without: Sequence[Entry] = ()) -> "History":
        """`without` are manual entries to take as reversed, for a figure that is only shown."""
        other = History(self.reader, self.tariff, RulesInForce.todays(self.tariff.first_month))
        other._without = without
        return other

    def apart(self) -> "History":
        """The same past, not recomputed again, in which the open month can be previewed."""
        other = History(self.reader, self.tariff, self.rules)
        other.recomputed, other._booked = self.recomputed, dict(self._booked)
        return other

    def for_many_filings(self, tariff: Tariff) -> "History":
        """The same past, for some of its accounts. Each filing asks for twenty years of forecast, so that is kept."""
        other = copy(self)
        other.tariff, other._forecast = tariff, self.reader.inputs(None, None, FORECAST.name)
        return other

    def require_same_book(self) -> None:
        """Refuse a book.toml that no longer describes what is stored."""
        problems = misfits(self.reader, self.tariff, self.open_month)
        if not problems and not self.tariff.blanks:
            before = self.earlier_tariff or self.tariff
            problems += unrestatable_changes(self.reader, before, self.tariff, self.orders, self.open_month)
        refuse_if(problems, "book.toml does not fit the book:")

    @cached_property
    def restates_by(self) -> str:
        """The command that takes a restatement's reason. Review holds for the month in which it is taken out."""
        close = self.last_close
        records = filter(None, [close, *self.reader.records_after(close.number if close else 0)])
        return "submit" if self.tariff.review or any("review" in each.detail for each in records) else "close"

    def to_restate(self, words: str, **options: bool) -> NextStep:
        return NextStep(words, self.restates_by, {"month": self.open_month, "restate": True, **options})

    def closed_months(self) -> list[Month]:
        return self.tariff.first_month.through(self.open_month.plus(-1))

    @cached_property
    def orders(self) -> orders.Orders:
        return recorded_orders(self.reader)

    @cached_property
    def answers(self) -> list[Record]:
        """The notes that say what an edit of book.toml means for a recorded filing."""
        return self.reader.records("note", with_key=ANSWERS)

    @cached_property
    def earlier_tariff(self) -> Tariff | None:
        """What the last close used, if book.toml or FERC's rates are no longer the same."""
        close = self.last_close
        if close is None:
            return None
        same_rates = all(self.tariff.ferc_rates.get(quarter) == rate for quarter, rate in close.detail["ferc"].items())
        if same_rates and stored_text(self.reader, close.file_sha256) == self.tariff.text:
            return None
        return self.tariff_at(close)

    @cached_property
    def tariff_changes(self) -> dict[str, list[Month]]:
        if self.earlier_tariff is None:
            return {}
        arithmetic = self.rules.arithmetic(self.open_month)
        both = (self.earlier_tariff, self.tariff)
        if arithmetic is TODAYS:
            both = where_they_differ(*both, self.open_month.plus(-1))
        return changes.changes(*both, self.closed_months(), arithmetic)

    def accounts_restated(self, mechanism: str, month: Month) -> set[str]:
        """Which of a mechanism's `accounts` this close restates for a closed month."""
        at = f"mechanisms.{mechanism}.accounts."
        changed = (change for change, months in self.tariff_changes.items() if month in months)
        return {change.removeprefix(at).split()[0] for change in changed if change.startswith(at)}

    @cached_property
    def restatements(self) -> dict[str, list[Month]]:
        """Changes of tariff values and of arithmetic, in words, with the closed months that each affects."""
        now, was = self.rules.arithmetic, self.as_closed.arithmetic
        closed = self.closed_months() if self.rules != self.as_closed else []
        if months := [month for month in closed if now(month) is not was(month)]:
            return self.tariff_changes | {f"the new rules, arithmetic {TODAYS.number} ({spans(months)})": months}
        return self.tariff_changes

    @property
    def takes_up_new_rules(self) -> bool:
        return any(self.rules.number(month) != self.as_closed.number(month) for month in self.closed_months())

    @cached_property
    def input_changes(self) -> list[tuple[InputRow, int]]:
        """Rows that closed months depend on, added or superseded since the last close, each with its import."""
        if self.last_close is None:
            return []
        changed = self.reader.changed_inputs(self.last_close.number, self.last_close.month)
        earliest = self.tariff.first_month.plus(-2)  # the start of the first month's quarter, or its unbilled estimate
        return [(row, by) for row, by in changed if row.table != FORECAST.name and row.month >= earliest]

    @cached_property
    def first_corrected(self) -> Month:
        """The open month, if no closed one is."""
        months = [row.month for row, _ in self.input_changes] + [months[0] for months in self.restatements.values()]
        return max(min(months, default=self.open_month), self.tariff.first_month)

    @cached_property
    def touched(self) -> Touched | None:
        """The accounts to recompute. None is all of them."""
        if self.first_corrected == self.open_month or self.rules.number(self.first_corrected) != TODAYS.number:
            return None
        rows, first = [row for row, _ in self.input_changes], self.first_corrected
        return touched(self.reader, self.tariff, self.orders, first=first, rows=rows, tariff_of=self.tariff_at)

    def tariff_at(self, close: Record) -> Tariff:
        if close.file_sha256 not in self._tariffs:
            self._tariffs[close.file_sha256] = stored_tariff(self.reader, close)
        return self._tariffs[close.file_sha256].with_ferc(close.detail["ferc"])

    def tariff_that_closed(self, month: Month) -> Tariff | None:
        if month not in self._closed_with and (close := self.reader.latest("close", month=month)):
            self._closed_with[month] = self.tariff_at(close)
        return self._closed_with.get(month)

    @cached_property
    def recomputed(self) -> dict[Month, Working]:
        """Closed months from the first that a correction touches."""
        found: dict[Month, Working] = {}
        first, only = self.first_corrected, self.touched
        past = self._lookback(lambda month: found.get(month) or self.booked(month))
        past = replace(past, tariff=only.tariff) if only else past
        for month, rows in with_rows(self.reader, first, self.open_month.plus(-1)):
            try:
                found[month] = self._calculate(month, rows, past).working
            except Refused as refusal:
                raise Refused(
                    f"{month} is closed, and cannot be recomputed with the corrections:", refusal.problems
                ) from None
            if only:
                self._booked[month], found[month] = in_part(self.reader, found[month], only.names, first)
        return found

    def compared(self) -> Iterator[tuple[Working, Working]]:
        """Each recomputed month as booked and as it should be, with only the accounts that were recomputed."""
        for month, working in self.recomputed.items():
            yield part_of(self.booked(month)), part_of(working)

    def what_if(
        self,
        mechanism: Mechanism,
        first: Month,
        arithmetic: Callable[[Month], Arithmetic],
        without: Sequence[Entry] = (),
    ) -> dict[Month, Working]:
        """One mechanism's closed months from the first, by other rules and without some manual entries."""
        found: dict[Month, Working] = {}
        past = replace(
            self._lookback(lambda month: found.get(month) or self.working(month)),
            tariff=self.tariff.with_only([mechanism]),
            arithmetic=arithmetic,
            without=without,
        )
        for month, rows in with_rows(self.reader, first, self.open_month.plus(-1)):
            found[month] = self._calculate(month, rows, past).working
        return found

    def booked(self, month: Month) -> Working:
        """A month as the ledger now stands, with the corrections already posted."""
        if month not in self._booked:
            self._booked[month] = self.reader.working(month) or Working(month)
        return self._booked[month]

    def working(self, month: Month) -> Working:
        """A month as it should be, with the corrections that the next close will post."""
        return self.recomputed.get(month) or self.booked(month)

    def balance(self, sub_account: str, month: Month) -> Figure:
        """A closing balance as it should be. A mechanism's opening balances count as a closed month."""
        mechanism = self.tariff.mechanism_of(sub_account)
        if month >= mechanism.starts:
            return self.working(month).or_nothing(sub_account, CLOSING)
        return mechanism.opening_balance(sub_account)

    def inputs(self, first: Month, last: Month, *tables: str) -> list[InputRow]:
        if self._forecast is not None and tables == (FORECAST.name,):
            return [row for row in self._forecast if first <= row.month <= last]
        return self.reader.inputs(first, last, *tables)

    def filed(self, order: Order) -> Working:
        if order.record not in self._filed:
            self._filed[order.record] = self.reader.working(order.effective, order.record) or Working(order.effective)
        return self._filed[order.record]

    @cached_property
    def reversals(self) -> list[Reversed]:
        return [Reversed(*pair) for pair in self.reader.reversals(self.tariff.first_month)]

    @property
    def lookback(self) -> Lookback:
        """Not kept, since it holds this history: the two would wait for the garbage collector, with all they read."""
        return self._lookback(self.working)

    def _lookback(self, working: Callable[[Month], Working]) -> Lookback:
        known = self.reader, self.tariff, self.orders, self.reversals, self.rules.arithmetic
        return Lookback(*known, working, without=self._without, posted=self._posted)

    def calculate_open_month(self) -> Calculation:
        ((month, rows),) = with_rows(self.reader, self.open_month, self.open_month)
        return self._calculate(month, rows, self.lookback)

    def preview_open_month(self) -> Working:
        """From now on `working` gives the open month too, as it would close today."""
        self._booked[self.open_month] = self.calculate_open_month().working
        return self._booked[self.open_month]

    def unstored_workings(self) -> list[Working]:
        previewed = self.booked(self.open_month)
        return [*self.recomputed.values(), previewed] if previewed.steps else list(self.recomputed.values())

    def _calculate(self, month: Month, rows: list[InputRow], past: Lookback) -> Calculation:
        previous, arithmetic = past.working(month.plus(-1)), past.arithmetic(month)
        calc = Calculation(month, rows, self.orders, previous, self.tariff.ferc_rates, arithmetic, past)
        close_month(calc, past)
        return calc
