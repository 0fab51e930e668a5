"""The earnings-test reconciliation: from the return, to what went into rates, to the entries in the ledger."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from accounts.orders import KINDS, Orders
from ledger.figures import ZERO, Figure, given, total
from ledger.money import dollars
from ledger.months import Month
from ledger.workings import Unit
from reports.filing import Filing, recorded
from reports.model import Heading, Masthead, Report, Row, Subtotal, Table, Text
from reports.scope import Scope
from reports.sources import Sources, readable

_TEST = (
    "rate base", "authorized return, percent", "band, percentage points", "allowed income", "reported income",
    "reported return, percent", "headroom", "excess income", "conversion factor", "excess revenue",
)  # fmt: skip
TEST, RATES, LEDGER = "earnings test", "into rates", "tie to the ledger"


class Line(NamedTuple):
    part: str
    account: str
    label: str
    figure: Figure
    unit: Unit = "money"
    ledger: int | None = None  # the cents in the journal, once they are posted
    note: str = ""
    is_result: bool = False

    @property
    def difference(self) -> int | None:
        return None if self.ledger is None else self.figure.cents - self.ledger


def lines(scope: Scope, filing: Filing) -> list[Line]:
    order, working = filing.order, filing.working
    steps = (working.steps[order.mechanism, label] for label in _TEST if (order.mechanism, label) in working.steps)
    found = [
        Line(TEST, order.mechanism, s.label, working[s.subject, s.label], s.unit, is_result=s.label == _TEST[-1])
        for s in steps
    ]
    ledger = _Ledger(scope, filing)
    for account in sorted(order.figures, key=lambda code: code.endswith(".earnings")):
        if account != order.mechanism:
            found += [*_into_rates(filing, account), *ledger.ties(account)]
    return found


def _booked(filing: Filing, account: str, name: str) -> Figure:
    label = filing.order.figures[account].get(name, [""])[0]
    return filing.working.get(account, label) or ZERO


def _into_rates(filing: Filing, account: str) -> Iterator[Line]:
    def step(label: str) -> Figure:
        return filing.working.get(account, label) or ZERO

    if not filing.order.sets_rate(account):
        return
    year, by_earnings = step("year balance"), ZERO
    if limit := filing.working.get(account, "earnings limit"):
        by_earnings = year - limit
    is_ordered = step("ordered carried over") is not ZERO
    parts = {
        "deferred in the year, with interest": year,
        "held back by the earnings test": -by_earnings,
        "held back by the DSM test, beyond that": by_earnings - step("written off") if limit else ZERO,
        "carried in from earlier years": step("carried in") if year is not ZERO else ZERO,
        "excess earnings owed, after offsets": step("left after offsets"),
        "residual of the present rate": step("residual"),
        "excess earnings set against it": -step("earnings offset"),
        "disallowed by the order": -step("ordered disallowed"),
        f"held back by the {'order' if is_ordered else 'cap'}, and carried over": -_booked(
            filing, account, "carried over"
        ),
    }
    yield from (Line(RATES, account, label, figure) for label, figure in parts.items() if figure is not ZERO)
    yield Line(RATES, account, "went into rates", total(parts.values()), is_result=True)


class _Ledger:
    """What the journal holds for a filing."""

    def __init__(self, scope: Scope, filing: Filing) -> None:
        self._scope, self._filing, self._order = scope, filing, filing.order
        self._orders = Orders(scope.today.records(*KINDS))
        self._last = min(filing.order.effective, scope.open_month.plus(-1))
        self._entries = list(scope.today.entries(filing.order.as_of.plus(1), self._last))
        is_approved = filing.record is not None and filing.record.kind == "approve"
        self._in_effect = is_approved and filing.order.effective < scope.open_month
        self._waiting = f"to be posted in {filing.order.effective}" if is_approved else "awaits the order"

    def _posted(self, sub_account: str, kinds: tuple[str, ...], months: list[Month]) -> int:
        entries = (entry for entry in self._entries if entry.kind in kinds and entry.month in months)
        return sum(line.cents for entry in entries for line in entry.postings if line.account == sub_account)

    def _tested(self, account: str, kind: str, name: str, sign: int) -> int | None:
        """Entries of one month may serve two years' filings, so the other years' part is taken out."""
        order, orders = self._order, self._orders
        booked = orders.tests_booked(order.mechanism, order.as_of, self._last)
        if booked is None or self._filing.record is None:
            return None

        def change(as_of: Month, month: Month) -> int:
            now, before = (orders.tests_booked(order.mechanism, as_of, by) for by in (month, month.plus(-1)))
            return sign * (
                (now.figure(account, name).cents if now else 0) - (before.figure(account, name).cents if before else 0)
            )

        if booked.record != order.record and booked.figure(account, name).value != order.figure(account, name).value:
            return None
        months = order.as_of.plus(1).through(self._last)
        others = sum(
            change(as_of, month)
            for _, as_of in orders.periods(order.mechanism)
            if as_of != order.as_of
            for month in months
        )
        return self._posted(f"{account}.pending", (kind,), months) - others

    def ties(self, account: str) -> Iterator[Line]:
        filing, order, pending = self._filing, self._order, f"{account}.pending"
        gap = 0

        def tie(label: str, figure: Figure, cents: int | None, note: str = "") -> Line:
            return Line(
                LEDGER, account, label, figure, ledger=cents, note=self._waiting if cents is None and not note else note
            )

        if (year := _booked(filing, account, "year balance")) is not ZERO:
            figure, balances = year + filing.working[account, "carried in"], self._scope.today.balances(order.as_of)
            if balances and order.as_of >= self._scope.book.first_month.plus(-1):
                in_ledger = balances.get(f"{account}.deferral", 0) + balances.get(pending, 0)
                gap = figure.cents - in_ledger
                why = "the filing includes corrections, or an order, that the ledger posted after that month" * bool(
                    gap
                )
                yield tie(f"deferral and pending at the end of {order.as_of}", figure, in_ledger, why)
        for label, kind, name, sign in (
            ("written off", "write-off", "written off", -1),
            ("deferred for refund", "earnings deferral", "earnings deferral", 1),
        ):
            if (figure := _booked(filing, account, name)) is not ZERO and (
                figure.value or sign > 0 or (account, "earnings limit") in filing.working.steps
            ):
                yield tie(label, figure if sign > 0 else -figure, self._tested(account, kind, name, sign))
        for label, kind, name in (
            ("disallowed", "disallowance", "disallowed"),
            ("excess earnings offset", "earnings offset", "earnings offset"),
        ):
            if (figure := _booked(filing, account, name)) is not ZERO:
                yield tie(
                    label, -figure, self._posted(pending, (kind,), [order.effective]) if self._in_effect else None
                )
        if order.sets_rate(account):
            moves = _booked(filing, account, "to amortize") - _booked(filing, account, "residual")
            since = list(self._since(account, gap)) if self._in_effect else []
            if since:
                yield Line(LEDGER, account, "went into rates, less the residual already there", moves)
                yield from since
            moved = (
                self._posted(f"{account}.amortization", ("move to rates",), [order.effective])
                if self._in_effect
                else None
            )
            yield tie("moved to amortization", total([moves, *(line.figure for line in since)]), moved)._replace(
                is_result=bool(since)
            )

    def _since(self, account: str, gap: int) -> Iterator[Line]:
        """With nothing carried over, all of pending moves, and with it whatever has been added since the filing."""
        order, pending = self._order, f"{account}.pending"
        months = order.as_of.plus(1).through(order.effective.plus(-1))
        later_year = any(
            e.kind == "year-end move" and e.subject == pending and e.month > order.as_of.plus(1) for e in self._entries
        )
        if order.figure(account, "carried over").value or later_year:
            return
        adjusting = tuple({entry.kind for entry in self._entries if entry.column == "adjusted" or not entry.label})
        for label, cents in (
            (f"interest on pending since {order.as_of}", self._posted(pending, ("interest",), months)),
            (
                "corrections and manual entries since the filing",
                self._posted(pending, adjusting, months) - gap * bool(adjusting),
            ),
        ):
            if cents:
                yield Line(LEDGER, account, label, given(dollars(cents), f"{account}: {label}", "the journal"))


def _money(cents: int | None) -> object:
    return None if cents is None else dollars(cents)


def _row(line: Line) -> Row:
    return (readable(Fraction(line.figure.value), line.unit), _money(line.ledger), _money(line.difference), line.note)  # type: ignore[return-value]


def for_people(filing: Filing, found: list[Line]) -> list[Table | Text]:
    rows: list[Row] = []
    for at, line in enumerate(found):
        if not at or line[:2] != found[at - 1][:2]:
            rows.append(Heading(f"{line.account}: {line.part}"))
        row = (line.label[0].upper() + line.label[1:], *_row(line))
        rows.append(Subtotal(row) if line.is_result else row)
    table = Table(
        "rows", ("line", "amount", "in_the_ledger", "difference", "note"), rows, filing.title, if_used=("note",)
    )
    return [table, *(Text(f"{subject}: {finding}", "* ", "  ") for subject, finding in filing.findings)]


def earnings_test(scope: Scope, unrecorded: Filing | None = None) -> Report:
    chosen = [unrecorded] if unrecorded else recorded(scope)
    found = [(filing, lines(scope, filing)) for filing in chosen]
    rows = [(f.order.as_of, line.account, line.part, line.label, *_row(line)) for f, each in found for line in each]
    table = Table("rows", ("year_ended", "account", "part", "line", "amount", "ledger", "difference", "note"), rows)
    # The seal is that of the last close that the report draws on, so later months do not change it.
    last = max((min(f.order.effective, scope.open_month.plus(-1)) for f in chosen), default=None)
    close = scope.today.latest("close", month=last) if last else None
    masthead = Masthead(
        scope.book.name,
        ", ".join(dict.fromkeys(f"balances of {f.order.as_of}" for f in chosen)),
        *((close.seal, close.at) if close else ()),
    )

    def layout() -> list[Table | Text]:
        nothing = Text(
            "No filing is recorded for these months. To see one that is not recorded yet, give --filing FILE."
        )
        return [part for filing, each in found for part in for_people(filing, each)] or [nothing]

    def workbook() -> bytes:
        from reports.excel.filing import earnings_workbook

        return earnings_workbook(masthead, found, Sources(scope.today, unrecorded.unsaved if unrecorded else ()))

    return Report(
        "Earnings-test reconciliation", masthead, [table], layout=layout, workbook=workbook if found else None
    )
