"""Where the book stands: the open month, what it lacks, the balances and what is due."""

from collections.abc import Iterator, Sequence
from datetime import date

from accounts.chart.sub_accounts import is_sub_account
from accounts.close.causes import causes
from accounts.close.chart_by_month import renumbered
from accounts.close.history import History
from accounts.close.plan import plan_close
from accounts.filings.next_write_offs import next_write_offs
from accounts.filings.rates_to_enter import RateToEnter, rates_to_enter
from accounts.filings.reminders import reminders
from accounts.old_faults.fault import with_new_rules
from accounts.old_faults.finding import old_faults
from accounts.old_faults.old_orders import escaped_in_release_1
from ledger.errors import Refused
from reports.balances import balances_table, owing
from reports.model import Masthead, Report, Table, Text, bullet
from reports.review.packet import ReviewState
from reports.wording.names import Names


def _listed(heading: str, items: list[str]) -> Iterator[Text]:
    if items:
        yield from (Text(""), Text(heading))
        yield from map(bullet, items)


def _lacks(history: History, review: ReviewState | None, is_previewed: bool) -> list[str]:
    if history.tariff.blanks:
        return list(history.tariff.blanks)
    try:
        history.require_same_book()
        if not is_previewed:
            plan_close(history, restate="preview")
    except Refused as refusal:
        return list(refusal.problems)
    if review and review.submitted:
        return []
    needs = "the submission needs" if review else "the close needs"
    return [f"book.toml changes closed months, so {needs} --restate: {each}" for each in history.tariff_changes]


def _faults(history: History, review: ReviewState | None) -> list[str]:
    found = [str(fault.problem) for fault in old_faults(history)]
    if review and review.submits_new_rules:
        submitted = "The submitted restatement under the new rules corrects it, once it is signed."
        return [each.replace(f"Run {with_new_rules(history)}", submitted) for each in found]
    return found


def to_be_closed(history: History, review: ReviewState | None) -> History:
    """Under the rules that were submitted."""
    return history.under_todays_rules() if review and review.submits_new_rules else history


def _to_enter(rate: RateToEnter) -> str:
    return f"{rate.setting.key}: {rate.filed:f} from {rate.order.effective.first_day}, by the {rate.order.name}."


def status(
    history: History,
    today: date,
    also_lacks: Sequence[str] = (),
    review: ReviewState | None = None,
    *,
    is_previewed: bool = False,
) -> Report:
    """`is_previewed` says that the month has just been closed on a draft, and need not be tried again."""
    tariff, month, close = history.tariff, history.open_month, history.last_close
    lacks = [*also_lacks, *_lacks(history, review, is_previewed)]
    chart = history.reader.accounts() | tariff.chart(month)
    balances = {code: cents for code, cents in history.reader.balances().items() if is_sub_account(code)}
    if close is None:
        for mechanism in tariff.running(month):
            for account in mechanism.balancing_accounts():
                for code in map(account.sub_account, account.stages):
                    opening = mechanism.opening_balance(code).cents
                    if opening or not account.is_liability:
                        balances[code] = balances.get(code, 0) + opening
    waiting, coming, faults, rates = [], [], [], []
    if not tariff.blanks:
        try:
            waiting, coming = causes(to_be_closed(history, review)), reminders(history, today)
            write_offs, unknown = next_write_offs(history)
            coming += [each.reminder for each in write_offs if not escaped_in_release_1(history, each)] + unknown
            faults = _faults(history, review)
            rates = [_to_enter(each) for each in rates_to_enter(history)]
        except Refused as refusal:
            lacks = list(dict.fromkeys(lacks + refusal.problems))
    table = balances_table(balances, "Balances" if close else "Opening balances, which the first close posts")

    def layout() -> list[Table | Text]:
        closed = f" {close.month} was closed by {close.who} at {close.when}." if close else " No month is closed yet."
        parts: list[Table | Text] = [
            Text(f"The open month is {month}.{closed}" if tariff.has_begun else "The book has not begun.")
        ]
        parts += (
            _listed("Before it can be closed:", lacks)
            if lacks
            else [Text(f"It has all that it needs. See its entries with `trueup close {month} --dry-run`.")]
        )
        parts += _listed("Filed rates that book.toml does not have, unless the order set others:", rates)
        parts += _listed("Its review:", review.in_words(month) if review else [])
        parts += _listed("Corrections that its close will post:", waiting)
        parts += _listed("Wrong figures that release 1.0 left in this book:", faults)
        # The codes are here for whoever must type one into a command.
        parts += [table, *owing(balances, chart, "{name} ({code})")] if any(balances.values()) else []
        return [*parts, *_listed("Coming up:", coming)]

    figures: dict[str, object] = {
        "open_month": month if tariff.has_begun else None,
        "lacks": lacks,
        "corrections": waiting,
        "reminders": coming,
        "faults": faults,
    }
    if review:
        figures["review"] = review.state
    report = Report(
        "Status", Masthead.sealed_by(close, tariff.name), [table], [], layout, figures, names=Names.of(chart)
    )
    report.warnings += [] if lacks else renumbered(history)
    return report
