"""Warnings of a close that come from how book.toml meets the month's inputs."""

from collections.abc import Callable, Iterator
from decimal import Decimal

from accounts.calculation.balancing import Balancing
from accounts.calculation.gas_costs import GAS_COSTS
from accounts.calculation.interest import InterestTerms
from accounts.calculation.month import Calculation, if_given
from accounts.formulas.doubts import doubts
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff import percent_doubts
from accounts.tariff.book_toml import Tariff
from ledger.money import money
from ledger.months import Month
from ledger.records import InputRow

_RECENT_MONTHS = 3
_SMALLEST_PART = Decimal("0.05")  # of all the invoices: a smaller category, such as winter propane, comes and goes


def cautions(calc: Calculation, tariff: Tariff, mechanism: Mechanism) -> Iterator[str]:
    yield from percent_doubts.beginning_in(calc.month, tariff, mechanism)
    if mechanism.works_in(calc.month):
        yield from doubts(mechanism, "monthly") if mechanism.monthly_steps else ()
    else:
        is_running = mechanism.defers_in(calc.month)
        why = "it is not one of the mechanism's months" if is_running else "it is after last_deferral_month"
        for account in mechanism.group_accounts():
            if if_given(calc.row("amounts", account.code), "deferred"):
                yield f"{account.code}: the amount deferred in {calc.month} is not used: {why}."
    if calc.month == mechanism.starts:
        for account, stage in opened_in_mid_quarter(tariff, mechanism):
            code = account.sub_account(stage)
            yield (
                f"{code} opens in the middle of a quarter, and its interest compounds quarterly, so all of its "
                f"{money(mechanism.opening_balance(code).cents)} earns interest at once. Give the part that is this "
                f"quarter's interest in its opening, as uncompounded = {{ {stage} = ... }}, or 0 if none is."
            )
        for account, stage in opened_on_simple_interest(tariff, mechanism):
            code = account.sub_account(stage)
            yield (
                f"{code} earns simple interest, and all of its opening {money(mechanism.opening_balance(code).cents)} "
                f"is taken for principal. Give the part that is interest in its opening, as uncompounded = "
                f"{{ {stage} = ... }}, or 0 if none is."
            )
    elif mechanism.works_in(calc.month):
        yield from _estimates_at_the_edge(calc, mechanism)
        yield from _invoices_that_stopped(calc, mechanism)


def _invoices_that_stopped(calc: Calculation, mechanism: Mechanism) -> Iterator[str]:
    """A category with no lines counts as zero, but one that comes every month may only be late."""
    lines, read = calc.lines(GAS_COSTS.name, mechanism.name), {name.lower() for name in mechanism.inputs_by("invoice")}
    built_in = set(mechanism.names_in("category")[0]) - read if GAS_COSTS in mechanism.tables else set()
    absent = ((read & mechanism.names_read) | built_in.intersection(GAS_COSTS.steady)) - {
        row.cells["category"] for row in lines
    }
    if not (absent and calc.all_lines(GAS_COSTS.name)):
        return
    rows = calc.before.inputs(calc.month.plus(-_RECENT_MONTHS), calc.month.plus(-1), GAS_COSTS.name)
    own = [row for row in rows if row.cells["mechanism"] == mechanism.name and Decimal(row.cells.get("amount") or 0)]
    for category in sorted(absent):
        its = [row for row in own if row.cells["category"] == category]
        if len({row.month for row in its}) == _RECENT_MONTHS and _size(its) >= _size(own) * _SMALLEST_PART:
            yield (
                f"{mechanism.name}: {category} had lines in each of the last {_RECENT_MONTHS} months, and has none in "
                f"{calc.month}, so it counts as zero. If an invoice is missing, import it."
            )


def _size(lines: list[InputRow]) -> Decimal:
    return sum((abs(Decimal(row.cells.get("amount") or 0)) for row in lines), Decimal())


def opened_in_mid_quarter(tariff: Tariff, mechanism: Mechanism) -> Iterator[tuple[Balancing, str]]:
    """Each account and stage whose opening balance may hold interest that should not compound yet."""
    if mechanism.starts.number % 3 != 1:
        yield from _opened_without_interest(tariff, mechanism, InterestTerms.is_quarterly)


def opened_on_simple_interest(tariff: Tariff, mechanism: Mechanism) -> Iterator[tuple[Balancing, str]]:
    return _opened_without_interest(tariff, mechanism, InterestTerms.is_simple)


def _opened_without_interest(
    tariff: Tariff, mechanism: Mechanism, applies: Callable[[InterestTerms, Month], bool]
) -> Iterator[tuple[Balancing, str]]:
    month = mechanism.starts
    for account in mechanism.balancing_accounts():
        opening = account.own.opening
        for stage in account.stages:
            name, balance = mechanism.interest_terms(stage, month), getattr(opening, stage)
            is_unsaid = balance and getattr(opening.uncompounded, stage) is None
            if name and is_unsaid and applies(tariff.interest[name], month):
                yield account, stage


def _estimates_at_the_edge(calc: Calculation, mechanism: Mechanism) -> Iterator[str]:
    """A schedule that is billed on both sides of joining or leaving the mechanism has service that straddles it."""
    last_month, accounts = calc.month.plus(-1), mechanism.group_accounts()
    now, before = ({code for each in accounts for code in each.schedules(month)} for month in (calc.month, last_month))
    unbilled = [column for column in mechanism.sales_columns if column.startswith("unbilled_")]
    for schedule in sorted(now ^ before):
        estimates = (if_given(calc.row("sales", schedule, last_month), column) for column in unbilled)
        if calc.row("sales", schedule) and any(estimate and estimate.value for estimate in estimates):
            what = "joins, so is not reversed" if schedule in now else "leaves, and is still reversed"
            yield (
                f"{mechanism.name}: schedule {schedule} had an unbilled estimate in {last_month}. In {calc.month} it "
                f"{what}: only the group that counted an estimate reverses it. Check that this is what you intend."
            )
