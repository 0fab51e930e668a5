"""What a classified month's ledger lacks: the entries that filings have yet to post, and later corrections."""

from collections.abc import Iterator, Mapping

from accounts.chart.sub_accounts import is_liability
from accounts.outlook.classification import Classified
from accounts.outlook.later_corrections import Corrections
from accounts.outlook.not_yet_booked import NotYetBooked
from ledger.formula_text import listed
from ledger.money import dollars, money
from ledger.months import Month
from reports.model import Row, Table

_PARTS = ("disallowed", "written_off", "shared", "excess_earnings", "interest")


def _parts(account: str, coming: NotYetBooked) -> tuple[int, ...]:
    """As credits."""
    earnings = (0, coming.shared) if is_liability(account) else (coming.shared, 0)
    return coming.disallowed, coming.written_off, *earnings, coming.interest


def not_yet_booked_table(accounts: list[Classified]) -> Table:
    rows: list[Row] = [
        (
            each.account,
            "; ".join(coming.filings),
            coming.booked_in,
            *(dollars(-cents) for cents in (*_parts(each.account, coming), coming.cents, each.never_collected)),
        )
        for each in accounts
        if (coming := each.not_yet_booked)
    ]
    columns = ("account", "filing", "booked_in", *_PARTS, "amount", "reserved")
    return Table("not_yet_booked", columns, rows, "What filings have yet to post to these balances", if_used=_PARTS)


def _what_for(account: str, coming: NotYetBooked) -> str:
    sharing = ("earnings that are shared", "a sharing that is reversed")
    if coming.is_a_reward:
        sharing = ("a reward that is reversed", "a reward that customers pay")
    words = (
        ("a disallowance", "a disallowance that is given back"),
        ("a write-off", "a write-off that is reversed"),
        sharing,
        ("excess earnings", "excess earnings that are reversed"),
    )
    parts = zip(words, _parts(account, coming), strict=False)
    return listed([each[cents < 0] for each, cents in parts if cents] or ["interest"])


def of_filings(accounts: list[Classified]) -> Iterator[str]:
    for each in accounts:
        if not (coming := each.not_yet_booked) or not coming.cents:
            continue
        side, rest = "credit" if coming.cents > 0 else "debit", coming.cents - each.never_collected
        if rest < 0:
            advice = "The balance does not have it, but the projected rates do."
        elif rest:
            advice = "That adds to what customers are owed. " if each.balance <= 0 else ""
            advice += f"No reserve holds {money(rest)} of it. Judge whether to provide for that now."
        else:
            advice = "The reserve holds it until then, but it is a loss, and not revenue that comes later."
        yield (
            f"{each.account}: a filing has yet to {side} it with {money(abs(coming.cents))}, "
            f"for {_what_for(each.account, coming)}, by {coming.booked_in}. {advice}"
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
