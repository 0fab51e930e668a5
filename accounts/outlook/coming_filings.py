"""The filings of the coming months: those that are given or accrued, and one for each period that has none."""

import json
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from accounts.calculation.filing_file import FilingFile
from accounts.close.as_stored import stored_text
from accounts.close.history import History
from accounts.filings.dates import unfiled_years
from accounts.filings.reading import read_filing, stored_filing
from accounts.mechanisms.mechanism import Mechanism
from ledger.errors import NextStep, Problem, Refused
from ledger.months import Month

GIVEN, ACCRUED, ASSUMED = "given", "accrued", "assumed"
_MONTHS = ("mechanism", "year_ended", "balance_as_of", "effective", "recovery_months")
_CAP_FIGURES = ("normalized_revenue", "overall_rate", "figures")


class ComingFiling(NamedTuple):
    name: str
    text: str
    file: FilingFile
    source: str  # given, accrued or assumed
    note: str = ""  # what is assumed of it, with {months} for when it takes effect, so that like ones are said once
    usual: Month | None = None  # when its rate should have begun, where that month is past


class FilingNeeded(Refused):
    """Nothing can be assumed in a filing's place. `known` has the keys of its file that the book can give."""

    known: dict[str, str]

    def of(self, **known: str | None) -> "FilingNeeded":
        self.known = {key: value for key, value in known.items() if value}
        return self


def coming_filings(history: History, given: list[ComingFiling], through: Mapping[str, Month]) -> list[ComingFiling]:
    """Those that are not approved yet, in the order in which they take effect. `through` is by mechanism."""
    found = list(given)
    for mechanism in history.tariff.mechanisms.values():
        own = [each.file for each in given if each.file.series == mechanism.name]
        found += _for_the_rest(history, mechanism, own, through[mechanism.name])
    return sorted(found, key=lambda each: (each.file.effective, each.file.as_of))


def _for_the_rest(
    history: History, mechanism: Mechanism, given: list[FilingFile], through: Month
) -> Iterator[ComingFiling]:
    orders, open_month = history.orders, history.open_month
    approved = [order for order in orders.approved(mechanism.name) if order.series == mechanism.name]
    annual = [order for order in approved if mechanism.ends_year(order.as_of)]
    # The last one gives the cap's figures, and the last annual one the month in which rates change.
    recorded = {order.as_of: stored_filing(history, order)[1] for order in (*annual[-1:], *approved[-1:])}
    files = recorded | {file.as_of: file for file in given}
    soonest = max(open_month, mechanism.starts)
    for year_end in _periods(history, mechanism, through):
        if year_end in files or (not mechanism.is_tested and any(year_end < each < open_month for each in files)):
            continue
        earlier = [files[as_of] for as_of in sorted(files) if as_of < year_end]
        soonest = max([soonest, *(file.effective.plus(1) for file in earlier)])
        accrual = orders.accrual(mechanism.name, year_end, open_month)
        if accrual and accrual.effective >= soonest:
            name, file = stored_filing(history, accrual)
            text = stored_text(history.reader, history.reader.record(accrual.record).file_sha256)
            coming = ComingFiling(name, text, file, ACCRUED, f"The {accrual.name} is approved as it was accrued.")
        else:
            like = [stored_filing(history, accrual)[1]] if accrual else earlier or given[:1]
            if not (like or mechanism.rates_change) and year_end == through:
                continue  # whenever its rate begins, that is after the projection
            coming = _assumed(history, mechanism, year_end, like, soonest, is_accrued=accrual is not None)
        if coming.source == ACCRUED:  # a late one does not make the later ones late
            files[year_end] = coming.file.changed(effective=coming.usual or coming.file.effective)
        soonest = coming.file.effective.plus(1)
        yield coming


def _periods(history: History, mechanism: Mechanism, through: Month) -> list[Month]:
    """Each year's end that needs a filing. After the last deferral, filings go on until nothing is left."""
    ended = unfiled_years(history, mechanism, history.open_month.plus(-1))
    if not mechanism.is_tested:
        ended = ended[-1:]  # it takes up the earlier ones
    last = history.open_month.plus(-1)
    codes = (account.sub_account(stage) for account in mechanism.group_accounts() for stage in account.stages)
    if not mechanism.defers_in(history.open_month) and not any(history.balance(code, last).value for code in codes):
        return ended
    coming = max(history.open_month, mechanism.starts).through(through)
    return ended + [month for month in coming if mechanism.ends_year(month)]


def _months_to_the_next_end(mechanism: Mechanism, year_end: Month) -> int:
    return next((count for count in range(1, 12) if mechanism.ends_year(year_end.plus(count))), 12)


def _usual_month(mechanism: Mechanism, year_end: Month, like: list[FilingFile]) -> tuple[Month, str]:
    if annual := [file for file in like if mechanism.ends_year(file.as_of) and file.effective <= file.as_of.plus(12)]:
        return year_end.plus(annual[-1].effective.since(annual[-1].as_of)), "one period after the last"
    if numbers := mechanism.rates_change.value(max(year_end, mechanism.starts)):
        return min(year_end.next(number) for number in numbers), "as rates_change says"
    if like:
        wait = (like[-1].effective.since(year_end) - 1) % _months_to_the_next_end(mechanism, year_end) + 1
        return year_end.plus(wait), "at the same time of year as the last one"
    words = (
        f"Give [mechanisms.{mechanism.name}] the month in which its rates change, as in rates_change = 11; "
        "or name a filing's file."
    )
    cause = (
        f"{mechanism.name} has no filing yet, so it is not known when the rate for the year ended {year_end} begins."
    )
    raise FilingNeeded(cause, remedy=words, place="book.toml").of(mechanism=mechanism.name, year_ended=year_end)


def _assumed(
    history: History, mechanism: Mechanism, year_end: Month, like: list[FilingFile], soonest: Month, is_accrued: bool
) -> ComingFiling:
    usual, why = _usual_month(mechanism, year_end, like)
    effective = max(usual, soonest)
    if effective != usual:
        why = f"the first month that it can, since {usual} is past"
    raw: dict[str, Any] = {"mechanism": mechanism.name, "effective": effective}
    raw["year_ended" if effective <= year_end.plus(12) else "balance_as_of"] = year_end
    note = f"{mechanism.name}: a filing is assumed to change its rates in {{months}}, {why}."
    if like:
        last = like[-1].as_table()
        if is_accrued:  # only its month is past
            kept = {key: value for key, value in last.items() if key not in ("year_ended", "balance_as_of")}
            note += f" Its figures are those that were accrued for {year_end}."
            return _read(history, kept | raw, ACCRUED, note)._replace(usual=usual)
        raw |= _cap_figures(last, mechanism, effective)
        annual = [file for file in like if mechanism.ends_year(file.as_of)]
        raw["recovery_months"] = (annual or like)[-1].recovery_months
        if mechanism.cap_percent or mechanism.has_annual("cap", "floor", "rate"):
            note += f" The cap is on the figures of the filing for {like[-1].as_of}."
    else:
        raw["recovery_months"] = _months_to_the_next_end(mechanism, year_end)
    note += " No test holds anything back from a new year." if mechanism.is_tested else ""
    return _read(history, raw, ASSUMED, note)._replace(usual=usual)


def assumed_like(history: History, file: FilingFile, ordered: Mapping[str, object], note: str) -> ComingFiling:
    """With that file's months and its cap's figures, and these orders by account."""
    values, mechanism = file.as_table(), history.tariff.mechanisms[file.mechanism]
    raw = {key: values[key] for key in _MONTHS if key in values}
    if not file.refund_only:
        raw |= _cap_figures(values, mechanism, file.effective)
    for account in (each for each in mechanism.balancing_accounts() if each.code in ordered):
        if account.is_liability:
            raw["earnings_refund"] = {"ordered": ordered[account.code]}
        else:
            raw["groups"].setdefault(account.name, {})["ordered"] = ordered[account.code]
    return _read(history, raw, ASSUMED, note)


def _cap_figures(last: Mapping[str, Any], mechanism: Mechanism, effective: Month) -> dict[str, Any]:
    running = [account.name for account in mechanism.running_accounts(effective)]
    groups = {
        name: {key: value for key, value in figures.items() if key in _CAP_FIGURES}
        for name, figures in last.get("groups", {}).items()
        if name in running
    }
    return {"groups": groups, "figures": last.get("figures", {})}


def _read(history: History, raw: dict[str, Any], source: str, note: str) -> ComingFiling:
    """As a file, since that is how a recorded filing is read again."""
    name = f"the {source} filing for {raw.get('year_ended') or raw['balance_as_of']}"
    text = "".join(f"{json.dumps(key)} = {_as_toml(value)}\n" for key, value in raw.items())
    return ComingFiling(name, text, read_filing(history.tariff, name, text), source, note)


def _as_toml(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{json.dumps(key)} = {_as_toml(each)}" for key, each in value.items()) + " }"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(_as_toml, value))}]"
    if isinstance(value, Decimal):
        return f"{value:f}"
    return json.dumps(value, ensure_ascii=False) if isinstance(value, str | bool) else str(value)


def cannot_be_assumed(coming: ComingFiling, refusal: Refused, where_to_give_one: NextStep) -> Refused:
    file = coming.file
    cause = f"{file.mechanism} cannot be projected past {file.effective.plus(-1)}"
    if not any(problem.place.startswith(("groups.", coming.name)) for problem in refusal.problems):
        return Refused(f"{cause}, since {coming.name} lacks:", refusal.problems)
    cause += f", since its filing for {file.as_of} needs figures that cannot be assumed."
    lacking = (
        Problem(each.cause, each.remedy) if each.place == coming.name and not each.in_formula else each
        for each in refusal.problems
    )
    return FilingNeeded(cause, lacking, remedy=where_to_give_one).of(
        mechanism=file.mechanism, year_ended=file.year_ended, balance_as_of=file.balance_as_of, effective=file.effective
    )
