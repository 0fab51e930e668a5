"""Check the chain, and recompute every closed month."""

import re

from ledger.errors import MOST_LISTED, Refused, counted
from reports.model import Masthead, Report, Table, Text, bullet
from trueup.folder import Folder


def verify(folder: Folder, seal: str | None) -> Report:
    from accounts.close.verification import SHORTEST_SEAL, verify

    if seal is not None:
        seal = seal.strip().lower()
        if not re.fullmatch(f"[0-9a-f]{{{SHORTEST_SEAL},64}}", seal):
            raise Refused(
                "That is not a seal. Give the 64 characters that a close printed, or at least the first "
                f"{SHORTEST_SEAL}."
            )
    with folder.reading() as reader:
        problems, rows, closes, sealed = verify(reader, seal)
        head = None if problems else reader.latest()
    if problems:
        verdict = "The book does not verify. The first record named is the first that is affected."
        points = problems[:MOST_LISTED]
    elif head is None:
        verdict, points = f"Nothing is stored in {folder.database} yet. If something should be, restore a backup.", []
    else:
        verdict = "The book verifies."
        points = [
            f"The chain of {counted(rows['records'], 'record')} is whole.",
            f"{counted(rows['entries'], 'entry', 'entries')} balance, and the stored balances equal their postings.",
            f"{counted(closes, 'closed month')}, recomputed from the inputs and tariff values stored with them, "
            "give the entries that were posted.",
            f"The seal given is that of record {sealed.number}: {sealed.summary}."
            if sealed
            else "A rebuilt chain would pass too. To rule that out, give --seal with a seal kept outside the book.",
        ]
    lines = [Text(verdict), *map(bullet, points)]
    masthead = Masthead.sealed_by(head, head.detail["name"] if head else "")
    table = Table("problems", ("problem",), [(problem,) for problem in problems])
    return Report(
        "Verification", masthead, [table], [], lambda: lines, {"verified": not problems}, differs=bool(problems)
    )
