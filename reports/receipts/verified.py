"""What a verification found."""

from accounts.review.verification import Verdict
from ledger.errors import MOST_LISTED, counted
from ledger.records import Record
from reports.model import Masthead, Report, Table, Text, bullet


def _checked(verdict: Verdict) -> list[str]:
    points = [
        f"The chain of {counted(verdict.rows['records'], 'record')} is whole.",
        f"{counted(verdict.rows['entries'], 'entry balances', 'entries balance')}, "
        "and the stored balances equal their postings.",
        f"{counted(verdict.closes, 'closed month')}, recomputed from the inputs and tariff values stored with them, "
        f"{'gives' if verdict.closes == 1 else 'give'} the entries that were posted.",
    ]
    if verdict.reviewed:
        points.append(
            f"Under review: {counted(verdict.reviewed, 'month')}, each closed as it was submitted, by a second person."
        )
    if verdict.sealed:
        points.append(f"The seal given is that of record {verdict.sealed.number}: {verdict.sealed.summary}.")
    else:
        points.append(
            "A rebuilt chain would pass too. To rule that out, give --seal with a seal kept outside the book."
        )
    return points


def verification_receipt(verdict: Verdict, head: Record | None, database: str) -> Report:
    """`head` is the newest record, where the book has one and verifies."""
    problems = verdict.problems
    if problems:
        outcome = "The book does not verify. The first record named is the first that is affected."
        points = problems[:MOST_LISTED]
    elif head is None:
        outcome = f"Nothing is stored in {database} yet. If something should be, restore a backup."
        problems, points = [outcome], []
    else:
        outcome = "The book verifies."
        points = _checked(verdict)
    return Report(
        "Verification",
        Masthead.sealed_by(head, head.detail["name"]) if head else Masthead(),
        [Table("problems", ("problem",), [(problem,) for problem in problems])],
        layout=lambda: [Text(outcome), *map(bullet, points)],
        figures={"verified": not problems},
        differs=bool(problems),
    )
