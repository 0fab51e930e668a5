"""Gather what a reviewer reads. The open month is closed on a draft, as it was submitted."""

from collections.abc import Mapping
from decimal import Decimal

from accounts.close.as_stored import stored_tariff
from accounts.close.history import History
from accounts.old_faults.unrestated import left_without_new_rules
from accounts.review.changes_to_explain import changes_on_last_year, notes_of
from accounts.review.kinds import TARIFF_EDIT, TESTED_AGAIN, TIE_OUT, gives_other_values
from accounts.review.open_review import OpenReview
from accounts.review.rules import Rules
from accounts.review.submission import digest_of
from accounts.tariff.book_toml import Tariff
from importers.merging.control_totals import control_totals
from ledger.errors import NextStep, Refused
from ledger.months import Month
from ledger.records import BY_HAND, Entry, InputRow, Record
from ledger.storage.draft import Draft
from ledger.storage.reader import Reader
from reports.close_package import rollforward_of_the_month
from reports.journal import entries_for_people
from reports.model import Masthead, Report, bullet
from reports.review import contents
from reports.review.corrected_figures import corrected_figures
from reports.review.evidence import Evidence, sign_off_table
from reports.review.packet import Packet, ReviewState, review_report
from reports.review.tariff_changes import tariff_parts
from reports.scope import Scope
from reports.wording.names import Names
from trueup.actions.close import as_submitted, close_in
from trueup.actions.shared.noted_on import require_begun
from trueup.folder import Folder, month_or_none

_MOST_BY_HAND = 500
REASON_TO_COME = "(the reason, once it is given)"  # in the memos of a restatement that is only previewed


def review(folder: Folder, start: str | None, end: str | None, account: str | None) -> Report:
    if start not in (None, end):
        raise Refused("A review is of one month.", remedy=NextStep("Give it with --month.", "document", {"end": True}))
    if account:
        raise Refused("a review is of the whole month.", remedy="Leave it out.", place="--account")
    return review_report(packet_of(folder, end))


def packet_of(folder: Folder, month: str | None) -> Packet:
    """Of the open month, unless a closed one is given."""
    with folder.reading() as reader:
        which = month_or_none(month)
        if which and reader.latest("close", month=which):
            packet = _as_closed(folder, reader, which)
        else:
            packet = _as_it_would_close(folder, reader, which)
        evidence = Evidence(reader)
        packet.notes, packet.attachments = evidence.notes(packet.month), evidence.attachments(packet.month)
        if packet.close:
            packet.history = evidence.sign_off(packet.month)
        return packet


def standing_of(folder: Folder, review: OpenReview, closed: Reader | None) -> ReviewState | None:
    """`closed` is a draft with the month's close, where it can be closed."""
    if review.rules is None:
        return None
    digest, changes = None, []
    if closed and (close := closed.latest("close", month=review.month)):
        digest = digest_of(closed.entries(record=close.number), close.reason)
        changes = changes_on_last_year(closed, folder.tariff, review.month, notes_of(closed, review.month))
    return ReviewState.of(review, folder.tariff.file.sha256, digest, changes)


def drafted_close(folder: Folder, history: History, review: OpenReview) -> tuple[Draft, list[str]]:
    """With its warnings."""
    draft, asked = Draft(history.reader), as_submitted(folder, review)
    reason = asked.reason or (REASON_TO_COME if history.tariff_changes else "")
    receipt = close_in(
        folder, draft, review.month, reason=reason, new_rules=asked.new_rules, dry_run=True, known=history
    )
    return draft, receipt.warnings


def _as_it_would_close(folder: Folder, reader: Reader, asked_for: Month | None) -> Packet:
    history = folder.history(reader)
    review, month, draft = folder.review(history), history.open_month, None
    require_begun(history, asked_for or month)
    names = Names.of(reader.accounts() | folder.tariff.chart(month), folder.tariff.unit)
    packet = Packet(month, Masthead(folder.tariff.name, f"{month.name} (open)"), review.rules, names)
    try:
        draft, packet.warnings = drafted_close(folder, history, review)
    except Refused as refusal:
        packet.lacks = refusal.problems
    packet.standing = standing_of(folder, review, draft)
    if packet.standing and packet.standing.submitted:
        packet.warnings += [] if packet.standing.new_rules else left_without_new_rules(history)
        packet.who_cannot_sign = review.who_cannot_sign()
        packet.bars = [*filter(None, [review.not_signed_on(folder.person)]), *review.bars(folder.person)]
    packet.history = [sign_off_table(review.submissions, None)] if review.submissions else []
    _fill(packet, review, folder.tariff, folder.scope(draft, month, month) if draft else None)
    return packet


def _as_closed(folder: Folder, reader: Reader, month: Month) -> Packet:
    scope = folder.scope(reader, month, month)
    assert scope.close is not None
    tariff = stored_tariff(reader, scope.close)
    review = OpenReview(reader.before(scope.close.number), month, Rules.of(tariff))
    packet = Packet(month, scope.masthead(), review.rules, scope.names, close=scope.close)
    packet.warnings = scope.close.detail["warnings"]
    _fill(packet, review, tariff, scope)
    return packet


def _fill(packet: Packet, review: OpenReview, tariff: Tariff, closed: Scope | None) -> None:
    """`closed` has the month's close or a draft of it, unless it cannot be closed yet."""
    month, sections = review.month, packet.sections
    if closed and closed.close:
        changes = changes_on_last_year(closed.reader, tariff, month, notes_of(review.reader, month))
        entries = list(closed.reader.entries(record=closed.close.number))
        if packet.close:  # nothing can be attached to a draft's
            packet.entries += entries
        sections.append(contents.changes_parts(changes, review.rules))
        sections.append([rollforward_of_the_month(closed)])
        sections.append([entries_for_people(entries, closed.chart, "Entries of the close")])
        sections.append([contents.corrections_table(closed.close), *_corrected_parts(review, tariff, packet.names)])
    by_hand = _by_hand(review)
    sections.append(_manual_entries_parts(review, by_hand))
    sections.append([*contents.orders_parts(review, packet.names), *_made_up_parts(review, tariff, packet.names)])
    sections.append(tariff_parts(review, tariff))
    sections.append(_files_parts(review, tariff))
    sections.append(contents.tie_out_parts(review))
    packet.accounts = [account.code for each in tariff.running(month) for account in each.balancing_accounts()]
    packet.entries += by_hand[:_MOST_BY_HAND]
    packet.files = _stored_files(review)


def _made_up_parts(review: OpenReview, tariff: Tariff, names: Names) -> list[contents.Part]:
    """What this month's notes have the next filing make up."""
    notes = list(filter(gives_other_values, review.records))
    if not notes:
        return []
    from accounts.filings.next_write_offs import next_write_offs  # slow to load, and most reviews do without it

    found, unknown = next_write_offs(History(review.reader, tariff))
    years = {number for note in notes for number in note.detail[TESTED_AGAIN]}
    coming = [f"{each.account.code}: {each.cause} {each.outcome}" for each in found if each.order.record in years]
    said = [f"{contents.record_in_words(note)}." for note in notes]
    said += [*coming, *unknown] or ["On today's figures the next filing has nothing to make up for that."]
    return [bullet(names.message(each)) for each in said]


def _corrected_parts(review: OpenReview, tariff: Tariff, names: Names) -> list[contents.Part]:
    tables = tariff.input_tables

    def figures_of(row: InputRow) -> Mapping[str, Decimal]:
        if (table := tables.get(row.table)) is None:
            return {}
        apart = {column: Decimal(value) for column, value in row.figures.items() if column in table.not_summed}
        return control_totals([row], table) | apart

    corrected = corrected_figures(review, figures_of, names)
    return [corrected] if corrected.rows else []


def _by_hand(review: OpenReview) -> list[Entry]:
    """The first close also takes in those that are dated just before the book begins."""
    first = review.month if review.last_close else review.month.plus(-1)
    return [entry for entry in review.reader.entries(first, review.month) if entry.kind in BY_HAND]


def _manual_entries_parts(review: OpenReview, by_hand: list[Entry]) -> list[contents.Part]:
    table = entries_for_people(by_hand[:_MOST_BY_HAND], review.reader.accounts(), "Manual entries")
    table.name = "manual_entries"
    return [table, *contents.posted_by(review, len(by_hand), _MOST_BY_HAND)]


def _files_parts(review: OpenReview, tariff: Tariff) -> list[contents.Part]:
    tables = tariff.input_tables

    def totals_of(rows: list[InputRow]) -> Mapping[str, Decimal]:
        return control_totals(rows, tables[rows[0].table]) if rows[0].table in tables else {}

    files, counts = contents.files_table(review, totals_of, tariff.unit), contents.file_rows_table(review)
    return [files, counts] if counts.rows else [files]


def _stored_files(review: OpenReview) -> list[Record]:
    """Of a register, only the SHA-256 is stored."""
    used = (each for each in review.first_used if each.file_sha256 and each.kind != TARIFF_EDIT)
    stored = [each for each in used if review.reader.file(each.file_sha256) is not None]
    return stored + [each for each in review.records if each.kind == TIE_OUT]
