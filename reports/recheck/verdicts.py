"""What a recheck found, in words."""

from accounts.calculation import ferc_rates
from accounts.recheck.interest_fit import Fit
from accounts.recheck.printed_rollforward import CENTS, Precision, PrintedRow
from accounts.recheck.transfers import unmatched_transfers
from ledger.errors import counted, first_few
from ledger.money import accounting

_MOST_NAMED = 6


def faults(rows: list[PrintedRow], precision: Precision) -> tuple[list[str], list[str]]:
    """Rows that do not add up or join, and notes on those that could not be joined."""
    found, notes = [], []
    earlier: dict[str, PrintedRow] = {}
    for row in sorted(rows, key=lambda row: (row.account, row.month)):
        off = row.closing - (row.opening + row.activity + row.interest)
        if not precision.adds_up(off):
            found.append(f"{row.source}: {row.month} does not add up. Its closing balance is off by {accounting(off)}.")
        before = earlier.get(row.account)
        if before and before.month.plus(1) != row.month:
            if before.closing or row.opening:
                notes.append(f"There are no rows between {before.month} and {row.month}, so those two were not joined.")
        elif before and (off := row.opening - before.closing):
            found.append(
                f"{row.source}: {row.month} does not open where {before.month} closed. It is off by {accounting(off)}."
            )
        earlier[row.account] = row
    return found, list(dict.fromkeys(notes))


def transfer_faults(rows: list[PrintedRow], precision: Precision) -> tuple[list[str], list[str]]:
    """Months whose transfers are off, and a note on those that the table cannot settle."""
    unmatched = unmatched_transfers(rows, precision)
    found = [
        f"The transfers of {each.month} do not net to zero. They are off by {accounting(each.net)}: "
        + "; ".join(f"{accounting(row.transferred)} in {row.source}" for row in each.rows)
        + "."
        for each in unmatched
        if each.is_a_fault
    ]
    if not (unsettled := [f"{each.month} by {accounting(each.net)}" for each in unmatched if not each.is_a_fault]):
        return found, []
    return found, [
        f"The transfers do not net to zero in {first_few(unsettled, _MOST_NAMED)}. The other side may be in a stage "
        "or an account that the table leaves out. If it has every account of the book, that is a difference."
    ]


def cautions(fits: list[Fit], precision: Precision) -> list[str]:
    """What the result rests on."""
    notes = []
    quarters = {each.row.month.quarter for fit in fits for each in fit.rows if each.row.annual_percent is None}
    if derived := sorted(quarter for quarter in quarters if ferc_rates.built_in()[quarter][1] == "derived"):
        notes.append(f"FERC's rate for {', '.join(derived)} is {ferc_rates.SOURCES['derived']}.")
    if precision.interest < CENTS:
        unit = {1: "ten cents", 0: "dollar"}.get(precision.interest) or f"{10**-precision.interest:,} dollars"
        notes.append(
            f"The interest is printed to the nearest {unit}, and was judged so. That cannot show whether a factor was "
            "rounded to many places. A book keeps cents."
        )
    if any(
        fit.is_good and fit.convention.compounding == "quarterly" and _misses_in_a_part_quarter(fit) for fit in fits
    ):
        notes.append("A row whose quarter lacks its earlier months may differ only because their interest is unknown.")
    if any(fit.is_good and fit.convention.compounding == "none" for fit in fits):
        notes.append(
            "A book that starts later than this table needs the interest so far in its opening, as uncompounded."
        )
    return notes


def _misses_in_a_part_quarter(fit: Fit) -> bool:
    given = {(each.row.account, each.row.month) for each in fit.rows}
    differing = (each.row for each in fit.rows if each.difference)
    return any(
        (row.account, row.month.plus(-back)) not in given
        for row in differing
        for back in range(1, (row.month.number - 1) % 3 + 1)
    )


def verdict(fit: Fit) -> list[str]:
    """Its paragraphs."""
    exact = sum(not each.difference for each in fit.rows)
    gives = f"the printed interest in {exact} of {counted(len(fit.rows), 'row')}"
    if not fit.is_good:
        text = f"No convention fits well, so none is offered. The nearest is {fit.convention}. It gives {gives}."
        if any(each.row.annual_percent is None for each in fit.rows):
            return [text, "FERC's rate was tried. If the rate was another, give it in a column annual_percent."]
        return [text, "Check the rate, and whether the terms changed in these months."]
    if fit.is_too_coarse:
        every = [str(each) for each in (fit.convention, *fit.equals)]
        return [
            f"{len(every)} conventions fit equally well: {_some_of(every)}. Each gives {gives}.",
            "They would book different cents, so none is offered. Give the table in cents, or more months.",
        ]
    paragraphs = [f"Best fit: {fit.convention}. It gives {gives}."]
    if fit.equals:
        others, named = counted(len(fit.equals), "other convention"), _some_of([str(each) for each in fit.equals])
        paragraphs.append(f"{others} would fit equally well: {named}. More months may tell them apart.")
    return paragraphs


def _some_of(names: list[str]) -> str:
    named = "; ".join(names[:_MOST_NAMED])
    return f"{named}; and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else named
