"""What a close is the first to use, as tables for its reviewer."""

from collections.abc import Callable, Iterator, Mapping
from decimal import Decimal
from fractions import Fraction

from accounts.calculation.orders import Order
from accounts.close.causes import stored_causes
from accounts.review import kinds
from accounts.review.changes_to_explain import Change
from accounts.review.open_review import OpenReview
from accounts.review.rules import Rules
from accounts.settings.units import GasUnit
from accounts.tariff.input_tables import REGISTER
from ledger.money import stored_decimal
from ledger.months import spans
from ledger.records import InputRow, Record
from ledger.workings import Working
from reports.model import Heading, Row, Table, Text, bullet, title_of
from reports.receipts.imported import COUNTS
from reports.review.evidence import SHARED_APART
from reports.wording.names import Names

Part = Table | Text
ControlTotals = Callable[[list[InputRow]], Mapping[str, Decimal]]


def record_in_words(record: Record) -> str:
    return f"Record {record.number}, by {record.who} at {record.when}: {record.summary}"


def changes_parts(changes: list[Change], rules: Rules | None) -> list[Part]:
    def explained(change: Change) -> str:
        if change.notes:
            return "\n".join(
                f"{note.reason} ({', '.join(filter(None, [note.who, change.outdates(note)]))})" for note in change.notes
            )
        if change.amount is None:
            return "The book has no month a year before to compare."
        return "Needs a note." if over(change) else ""

    def over(change: Change) -> str:
        return "yes" if rules and change.is_over(rules.explain_over) else ""

    rows = [
        (each.account, each.deferred, each.a_year_before, each.amount, each.shared, over(each), explained(each))
        for each in changes
    ]
    columns = ("account", "deferred", "a_year_before", "change", "shared", "over_the_threshold", "note")
    table = Table("changes", columns, rows, "Deferrals against the same month last year", if_used=columns[4:])
    return [table, Text(SHARED_APART)] if any(each.shared for each in changes) else [table]


def corrections_table(close: Record) -> Table:
    return Table("corrections", ("what_was_corrected",), [(each,) for each in stored_causes(close)], "Corrections")


def posted_by(review: OpenReview, entries: int, most_shown: int) -> list[Text]:
    posts = [each for each in review.records if each.kind in ("post", "reverse")]
    said = [f"{record_in_words(each)}." for each in posts]
    if entries > most_shown:
        said.append(f"These are the first {most_shown} of {entries:,}. See all with `trueup report journal`.")
    return list(map(bullet, said))


def orders_parts(review: OpenReview, names: Names) -> list[Part]:
    rows: list[Row] = []
    said: list[str] = []
    for record in review.orders:
        rows.append(Heading(f"Record {record.number}, by {record.who}: {names.said(record.summary)}"))
        said += [f"Record {record.number} has the reason: {record.reason}"] if record.reason else []
        if record.kind != "withdraw":
            rows += _figures_of(review, record)
            findings = (names.about(subject, names.finding(text)) for subject, text in record.detail["findings"])
            said += [f"Record {record.number}, {finding}" for finding in findings]
    columns = ("record", "account", "figure", "amount", "before_the_order")
    return [Table("orders", columns, rows, "Filings and orders", if_used=columns[-1:]), *map(bullet, said)]


def _figures_of(review: OpenReview, record: Record) -> Iterator[Row]:
    order = Order.of(record)
    steps = (review.reader.working(order.effective, record.number) or Working(order.effective)).steps
    for account, figures in order.figures.items():
        for name, (label, value) in figures.items():
            is_ordered = label == f"ordered {name}"
            filed = steps.get((account, name)) if is_ordered else None
            if Fraction(value) or name == "rate" or is_ordered:
                called = f"{name}, as ordered" if is_ordered else name
                yield record.number, account, called, stored_decimal(value), filed.exact if filed else None


def files_table(review: OpenReview, totals: ControlTotals, unit: GasUnit) -> Table:
    """A file may hold other months too, so its whole total stands beside the part that this close takes."""
    rows: list[Row] = []
    for number, used in review.imported.items():
        record = review.reader.record(number)
        why = f" Reason: {record.reason}" if record.reason else ""
        rows.append(Heading(f"{record_in_words(record)}.{why}"))
        whole = record.detail.get("receipt", {}).get("totals", {})
        for table in dict.fromkeys(row.table for row in used if row.table != REGISTER.name):
            own = [row for row in used if row.table == table]
            named = (record.file_name, table, spans([row.month for row in own]))
            rows.append((*named, "Rows", Decimal(len(own)), None))
            for column, total in totals(own).items():
                in_the_file = whole.get(table, {}).get(column)
                rows.append((*named, title_of(unit.heading(column)), total, in_the_file and Decimal(in_the_file)))
        for column, total in whole.get(REGISTER.name, {}).items():
            rows.append((record.file_name, REGISTER.name, "", title_of(unit.heading(column)), None, Decimal(total)))
    # A month's billing cycles are stored as joint totals, so no one file has a part of them.
    if bills := [row for used in review.imported.values() for row in used if row.table == REGISTER.name]:
        rows.append(Heading("All the billing cycles that stand"))
        named = ("", REGISTER.name, spans([row.month for row in bills]))
        rows += [(*named, title_of(unit.heading(column)), total, None) for column, total in totals(bills).items()]
    columns = ("file", "table", "months", "column", "in_this_close", "in_the_whole_file")
    return Table("files", columns, rows, "Files, with their control totals", keys=2, if_used=columns[-1:])


def file_rows_table(review: OpenReview) -> Table:
    rows = [
        (record.file_name, each["sheet"], *(Decimal(each[name]) for name in COUNTS))
        for record in map(review.reader.record, review.imported)
        for each in record.detail.get("receipt", {}).get("rows", ())
    ]
    return Table("file_rows", ("file", "sheet", *COUNTS), rows, "Every row of each file", if_used=("sheet",))


def tie_out_parts(review: OpenReview) -> list[Part]:
    kept = [each for each in review.records if each.kind == kinds.TIE_OUT]
    columns = ("month", "account", "book", "general_ledger", "difference", "result")
    table = Table("tie_out", columns, list(_tied(kept)), "Tie-out to the general ledger", keys=2)
    if not kept:
        return [table, Text("No tie-out has been kept since the last close.")]
    return [table, *(bullet(warning) for each in kept for warning in each.detail["warnings"])]


def _tied(kept: list[Record]) -> Iterator[Row]:
    for record in kept:
        yield Heading(record_in_words(record))
        for month, account, *figures, result in record.detail["rows"]:
            yield (month, account, *(None if each is None else Decimal(each) for each in figures), result)
