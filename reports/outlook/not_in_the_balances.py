"""What a classified month's ledger lacks: what filings and reversals have yet to post, and later corrections."""

from collections.abc import Collection, Iterator, Mapping

from accounts.chart.sub_accounts import is_liability
from accounts.outlook.classification import Classified
from accounts.outlook.later_corrections import Corrections
from accounts.outlook.not_yet_booked import NotYetBooked
from accounts.outlook.on_booked_balances import Reworked
from ledger.errors import first_few
from ledger.formula_text import listed
from ledger.money import dollars, money
from ledger.months import Month
from reports.model import Row, Table

_MOST_NAMED = 5
_PARTS = ("disallowed", "written_off", "shared", "excess_earnings", "reversed", "interest")
_TAKEN_OFF = {"written off": "a write-off", "shared": "shared earnings", "disallowed": "a disallowance"}


def _parts(account: str, coming: NotYetBooked) -> tuple[int, ...]:
    """As credits."""
    earnings = (0, coming.shared) if is_liability(account) else (coming.shared, 0)
    return coming.disallowed, coming.written_off, *earnings, coming.reversed, coming.interest


def _sources(coming: NotYetBooked) -> Iterator[str]:
    yield from (f"{name} (assumed)" if is_assumed else name for name, is_assumed in coming.filings.items())
    if coming.reversed_entries:
        yield _reversal(coming)


def _reversal(coming: NotYetBooked) -> str:
    numbers = [entry.number for entry in coming.reversed_entries]
    return f"the reversal of manual {'entries' if numbers[1:] else 'entry'} {first_few(numbers, _MOST_NAMED)}"


def not_yet_booked_table(accounts: list[Classified]) -> Table:
    rows: list[Row] = [
        (
            each.account,
            "; ".join(_sources(coming)),
            ", ".join(coming.booked_in) if coming.booked_in[1:] else coming.booked_in[0],
            *(dollars(-cents) for cents in (*_parts(each.account, coming), coming.cents, each.never_collected)),
        )
        for each in accounts
        if (coming := each.not_yet_booked)
    ]
    columns = ("account", "filing", "booked_in", *_PARTS, "amount", "reserved")
    return Table("not_yet_booked", columns, rows, "What has yet to be posted to these balances", if_used=_PARTS)


def _what_for(account: str, coming: NotYetBooked) -> str:
    sharing = ("earnings that are shared", "a sharing that is reversed")
    if coming.is_a_reward:
        sharing = ("a reward that is reversed", "a reward that customers pay")
    words = (
        ("a disallowance", "a disallowance that is given back"),
        ("a write-off", "a write-off that is reversed"),
        sharing,
        ("excess earnings", "excess earnings that are reversed"),
        (_reversal(coming), _reversal(coming)),
    )
    parts = [(each[cents < 0], cents) for each, cents in zip(words, _parts(account, coming), strict=False) if cents]
    if not _goes_both_ways(coming):
        return "for " + listed([what for what, _ in parts] or ["interest"])
    sign = 1 if coming.cents > 0 else -1  # what is moved may net a loss to nothing
    adding = [f"{money(abs(cents))} for {what}" for what, cents in parts if cents * sign > 0]
    less = [f"{money(abs(cents))} for {what}" for what, cents in parts if cents * sign < 0]
    return f"which is {listed(adding)}, less {listed(less)}" + (", with interest" if coming.interest else "")


def _goes_both_ways(coming: NotYetBooked) -> bool:
    parts = coming.disallowed, coming.written_off, coming.shared, coming.reversed
    return min(parts) < 0 < max(parts)


def _advice(each: Classified, coming: NotYetBooked) -> Iterator[str]:
    rest = coming.lost - each.never_collected
    if coming.moved:
        yield (
            f"{money(abs(coming.moved))} of the reversal only moves between accounts of the balance sheet, and is no "
            "gain or loss. Judge whether this month's statements need that move."
        )
        if late := each.late_beyond_the_balance:
            yield (
                f"{money(late)} of what it moves in is still uncollected after {each.deadline}, and is not in the "
                "reserve, which is no more than the booked balance. Judge whether to provide for that now."
            )
        if coming.lost:
            yield f"The rest is a {'loss' if coming.lost > 0 else 'gain'} of {money(abs(coming.lost))}."
    if rest < 0:
        yield "The balance does not have it, but the projected rates do."
    elif rest:
        if each.balance <= 0:
            yield "That adds to what customers are owed."
        part = "it" if rest == coming.lost else f"{money(rest)} of it"
        yield f"No reserve holds {part}. Judge whether to provide for that now."
    elif coming.lost and _goes_both_ways(coming):
        yield "The reserve holds that net amount until then, but it is not revenue that comes later."
    elif coming.lost:
        yield "The reserve holds it until then, but it is a loss, and not revenue that comes later."


def of_filings(accounts: list[Classified]) -> Iterator[str]:
    for each in accounts:
        if not (coming := each.not_yet_booked) or not (coming.cents or coming.lost):
            continue
        side, advice = "credit" if coming.cents > 0 else "debit", " ".join(_advice(each, coming))
        if coming.reversed_entries:
            whose = "the ledger"
        else:
            whose = "an assumed filing" if all(coming.filings.values()) else "a filing"
        yield (
            f"{each.account}: {whose} has yet to {side} it with {money(abs(coming.cents))}, "
            f"{_what_for(each.account, coming)}, by {coming.booked_in[-1]}. {advice}"
        )


def of_reworked(filings: list[Reworked], shown: Collection[str]) -> Iterator[str]:
    for each in filings:
        for code in (code for code in each.recorded.figures if code in shown and not is_liability(code)):
            if each.refusal:
                yield (
                    f"{code}: the {each.recorded.name} may have been recorded on a correction that this month lacks, "
                    f"and cannot be worked again on the booked balance: {each.refusal} Its amounts count as recorded, "
                    "so judge whether the reserve is right."
                )
            if taken := each.differences(code):
                amounts = (
                    f"{_TAKEN_OFF[name]} of {money(booked)}, and not the {money(recorded)} that was recorded"
                    for name, (booked, recorded) in taken.items()
                )
                yield (
                    f"{code}: the {each.recorded.name} was recorded on a correction that this month lacks. "
                    f"On the booked balance this report counts {'; '.join(amounts)}."
                )


def of_disallowances(accounts: list[Classified], corrections: Corrections) -> Iterator[str]:
    for each in accounts:
        if each.account in corrections and each.not_yet_booked and (cents := each.not_yet_booked.disallowed) > 0:
            yield (
                f"{each.account}: this balance is corrected later, and Trueup cannot tell how much of a disallowance "
                f"belongs to the correction. It sets {money(cents)} against the booked balance. Check the order."
            )


def corrections_table(corrections: Corrections, booked: Mapping[str, int], open_month: Month) -> Table:
    rows: list[Row] = []
    for code, by_month in corrections.items():
        was, cents = booked.get(code, 0), sum(by_month.values())
        months = (f"{month} (open)" if month == open_month else month for month in by_month)
        rows.append((code, *map(dollars, (was, cents, was + cents)), ", ".join(months)))
    columns = ("account", "as_booked", "correction", "as_corrected", "posted_in")
    return Table("corrections", columns, rows, "Later corrections of these balances, which the other tables leave out")


def _corrects(months: list[Month], open_month: Month) -> str:
    posted = [str(month) for month in months if month != open_month]
    closes, has = ("closes", "have") if posted[1:] else ("close", "has")
    said = [f"the {closes} of {listed(posted)} {has} corrected"] if posted else []
    return " and ".join(said + ([f"the close of {open_month} will correct"] if open_month in months else []))


def of_corrections(corrections: Corrections, booked: Mapping[str, int], open_month: Month) -> Iterator[str]:
    for code, by_month in corrections.items():
        was, cents = booked.get(code, 0), sum(by_month.values())
        said = (
            f"{code}: {_corrects([*by_month], open_month)} this balance from {money(was)} to {money(was + cents)}. "
            "It is classified and run off as booked"
        )
        if was * cents < 0:
            said += f", although {money(min(abs(was), abs(cents)))} of it will never be "
            said += "collected" if was > 0 else "returned"
        else:
            said += f", without that {money(abs(cents))}"
        yield f"{said}. Judge whether this month's statements need the correction."


def since_the_seal(corrections: Corrections, booked: Mapping[str, int], open_month: Month) -> Iterator[str]:
    """`open_month` is the one that was open then."""
    for code, by_month in corrections.items():
        since = {month: cents for month, cents in by_month.items() if month >= open_month}
        if cents := sum(since.values()):
            now = booked.get(code, 0) + sum(by_month.values())
            closes = _corrects([*since], max(since).plus(1))
            yield f"{code}: since that seal, {closes} this balance from {money(now - cents)} to {money(now)}."
