"""Manual entries and their reversal."""

from collections import defaultdict
from collections.abc import Sequence

from accounts.chart.sub_accounts import balancing, is_sub_account, stage
from accounts.close.first_of_month import moved_all_of_pending
from accounts.close.history import History
from ledger.errors import NextStep, Problem, Refused, first_few, refuse_if
from ledger.months import Month
from ledger.records import BY_HAND, Entry, Posting
from ledger.storage.reader import Reader

_MOST_NAMED = 10
_Content = tuple[object, ...]


def prepare(history: History, entries: Sequence[Entry]) -> tuple[list[Entry], list[str]]:
    """The entries that are not in the book yet, each with its column, and notices about the rest."""
    tariff, reader = history.tariff, history.reader
    references, posted = _posted_before(reader, entries)
    fresh, repeats, reused = [], [], []
    named: set[str] = set()
    sub_accounts = set(filter(is_sub_account, tariff.chart(history.open_month)))
    for entry in entries:
        # One earlier posting accounts for one entry of the file, so that true twins are both posted.
        if posted and (numbers := posted.get(_content(entry))):
            repeats.append(numbers.pop(0))
            continue
        if entry.reference and entry.reference in references[entry.date]:
            reused.append(entry.reference)
        is_a_transfer = True
        for posting in entry.postings:
            if posting.account in sub_accounts:
                named.add(posting.account)
            else:
                is_a_transfer = False
        fresh.append(entry._replace(column="transferred") if is_a_transfer else entry)
    refuse_if(
        [
            Problem.about(code, f"does not begin until {tariff.mechanism_of(code).starts}.", "Post to it from then on.")
            for code in sorted(named)
            if tariff.mechanism_of(code).starts > history.open_month
        ],
        "Nothing was posted:",
    )
    notices = []
    if repeats:
        notices.append(
            f"Already posted, and passed over: entry {first_few(repeats, _MOST_NAMED)}. "
            "To post one again, as after a reversal, give it another label or memo."
        )
    if reused:
        notices.append(
            f"An entry with the same label and date as {first_few(reused, _MOST_NAMED)} was posted before, "
            "with other lines or another memo. If this one replaces it, reverse the earlier one."
        )
    return fresh, notices


def _posted_before(reader: Reader, entries: Sequence[Entry]) -> tuple[dict[str, set[str]], dict[_Content, list[int]]]:
    """For each of their dates, those of their labels that the book has. And the book's entries that they may repeat."""
    given: defaultdict[str, set[str]] = defaultdict(set)
    for entry in entries:
        given[entry.date].add(entry.reference)
    references: dict[str, set[str]] = {date: set() for date in given}
    memos = {entry.memo for entry in entries}
    posted: dict[_Content, list[int]] = {}
    for month in sorted({Month(date[:7]) for date in given}):
        may_repeat = False
        for date, reference, memo in reader.labels(month, "manual"):
            if reference in given.get(date, ()):
                references[date].add(reference)
                may_repeat = may_repeat or memo in memos
        if may_repeat:
            for entry in reader.entries(month, month):
                if entry.kind == "manual":
                    posted.setdefault(_content(entry), []).append(entry.number)
    return references, posted


def _content(entry: Entry) -> _Content:
    return (entry.date, entry.reference, entry.memo, *sorted(posting[:2] for posting in entry.postings))


def reversal(history: History, number: int, reason: str) -> Entry:
    reader, open_month = history.reader, history.open_month
    entry = reader.entry(number)
    if entry is None:
        journal = NextStep(
            "`trueup report journal` lists the entries with their numbers.", "report", {"name": "journal"}
        )
        raise Refused(f"There is no entry {number}.", remedy=journal)
    if entry.kind != "manual":
        restate = f"`trueup {history.restates_by} {open_month} --restate`"
        words = f"To change it, correct its inputs (`import --replace --reason`) or book.toml ({restate})."
        raise Refused(
            f"Entry {number} is not a manual entry ({entry.kind}), so it cannot be reversed.",
            remedy="Post a new entry instead." if entry.kind in BY_HAND else NextStep(words, "import_files"),
        )
    if earlier := list(reader.entries(reverses=number)):
        cause = f"Entry {number} was already reversed, by entry {earlier[0].number}."
        raise Refused(cause, remedy="An entry is reversed only once.")
    return Entry(
        date=max(entry.date, open_month.first_day.isoformat()),
        kind="reversal",
        column=entry.column,
        memo=f"Reverses entry {number} ({entry.memo}): {reason}"
        if entry.memo
        else f"Reverses entry {number}: {reason}",
        postings=tuple(
            Posting(_now_in(history, account, entry.month), -cents, memo) for account, cents, memo in entry.postings
        ),
        cite=entry.cite,
        reverses=number,
    )


def _now_in(history: History, account: str, posted: Month) -> str:
    """Where what was posted to an account in that month has gone since."""
    if not is_sub_account(account):
        return account
    code, now = balancing(account), stage(account)
    mechanism = history.tariff.mechanism_of(account)
    for month in posted.plus(1).through(history.open_month):
        if now == "deferral" and mechanism.ends_year(month.plus(-1)):
            now = "pending"
        if now == "pending" and moved_all_of_pending(history.booked(month), code):
            now = "amortization"
    return f"{code}.{now}"
