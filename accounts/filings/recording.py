"""What may be accrued, approved or withdrawn, given what is recorded already."""

from accounts.calculation.filing_file import FilingFile
from accounts.calculation.orders import Order
from accounts.calculation.rulings import CORRECTED_SHARE
from accounts.chart.sub_accounts import EARNINGS
from accounts.close.history import History
from ledger.errors import NextStep, Refused
from ledger.figures import NOTHING
from ledger.money import money

_FILE_AGAIN = "To change the rate, file again with a later balance_as_of."


def require_accruable(history: History, file: FilingFile) -> None:
    mechanism = history.tariff.mechanisms[file.mechanism]
    _require_not_approved(history, file, replacing=False)
    if not mechanism.is_tested:
        raise Refused(
            f"{mechanism.name} has no earnings or DSM test, so there is nothing to accrue.",
            remedy=NextStep("Use --approve once the order is in.", "approve"),
        )
    if file.refund_only or not mechanism.ends_year(file.as_of):
        raise Refused(
            "Only the tests of a whole year can be accrued, or the annual filing would count them again.",
            remedy="Book an estimate in mid-year as a manual entry.",
        )
    if history.open_month < mechanism.starts:
        raise Refused(
            f"{mechanism.name} does not begin until {mechanism.starts}.", remedy="Accrue its tests from then on."
        )
    _require_restated(history)


def require_approvable(history: History, file: FilingFile, replacing: bool) -> None:
    _require_not_approved(history, file, replacing)
    _require_restated(history)


def _require_not_approved(history: History, file: FilingFile, replacing: bool) -> None:
    approved = history.orders.approval(file.series, file.as_of)
    if approved and approved.effective < history.open_month:
        raise Refused(
            f"The {approved.name} is already approved, and took effect in {approved.effective}, which is closed. "
            "It is never applied twice.",
            remedy=_FILE_AGAIN,
        )
    if approved and not replacing:
        words = "To put this file in its place, run --approve --replace; to take it back, --withdraw."
        raise Refused(
            f"The {approved.name} is already approved, and is never applied twice.",
            remedy=NextStep(words, "approve", {"replace": True}),
        )


def _require_restated(history: History) -> None:
    if history.tariff_changes:
        words = f"First {history.restates_by} the open month with --restate, or put the old values back."
        raise Refused(
            "book.toml changes closed months, and a filing is not recorded on values that are not.",
            history.tariff_changes,
            remedy=history.to_restate(words),
        )


def require_earnings_left(history: History, filing: Order, *, withdrawn: bool = False) -> list[str]:
    """Refuse to cut a year's excess earnings while an approved order draws on more.

    An approval cannot be refused for a refund that has begun, so that draws the warning which is returned.
    """
    liability, warnings = f"{filing.mechanism}.{EARNINGS}", []
    tested = filing.figure(liability, "earnings deferral") - filing.figure(liability, "in the opening balance")
    made_up = (name for name in filing.figures.get(liability, ()) if name.startswith(CORRECTED_SHARE))
    excess = 0 if withdrawn else tested.cents - sum(filing.figure(liability, name).cents for name in made_up)
    for order in history.orders.approved(filing.mechanism):
        drawn = history.orders.drawn_on(order).get(filing.as_of, 0) if order.touches_earnings else 0
        names = ("carried over", "left after offsets")
        left = next((figure for name in names if (figure := order.figure(liability, name)).in_use), NOTHING)
        short = excess - drawn + left.cents
        if not drawn or short <= 0 or filing.series != filing.mechanism:
            continue
        cause = f"The {order.name} draws on the excess earnings of {filing.as_of}, and would be {money(short)} short."
        if order.effective >= history.open_month:
            raise Refused(cause, remedy="Withdraw that first.")
        to_recover = "a filing with [earnings_refund] then takes back what was returned beyond what is owed."
        if not filing.is_approval:
            raise Refused(
                f"{cause} It is in effect.", remedy=f"Approve the year's filing as it is ordered; {to_recover}"
            )
        warnings.append(f"{cause} It is in effect, so {liability} will be in debit; {to_recover}")
    return warnings


def to_withdraw(history: History, file: FilingFile) -> tuple[Order | None, Order | None]:
    """The approval and the accrual that stand. A withdrawal takes back the approval first."""
    orders = history.orders
    approved = orders.approval(file.series, file.as_of)
    accrued = orders.accrual(file.series, file.as_of, history.open_month)
    if approved is None and accrued is None:
        raise Refused(
            f"No {file.mechanism} filing for {file.as_of} is approved or accrued, so there is nothing to withdraw."
        )
    if approved is None:
        assert accrued is not None
        require_earnings_left(history, accrued, withdrawn=True)
        return None, accrued
    if approved.effective < history.open_month:
        raise Refused(
            f"The {approved.name} took effect in {approved.effective}, which is closed, so it cannot be withdrawn.",
            remedy=_FILE_AGAIN,
        )
    for later in orders.approved(file.mechanism):
        # A refund draws on the earnings of the filings before it.
        builds_on_it = later.series == file.series or later.touches_earnings
        if builds_on_it and later.record > approved.record and later.as_of >= file.as_of:
            raise Refused(f"The {later.name} builds on this one.", remedy="Withdraw that first.")
    return approved, accrued
