"""Check the chain, and recompute every closed month."""

import re

from accounts.close import verification
from accounts.close.verification import SHORTEST_SEAL
from ledger.errors import Refused
from reports.model import Report
from reports.receipts.verified import verification_receipt
from trueup.folder import Folder


def verify(folder: Folder, seal: str | None) -> Report:
    if seal is not None:
        seal = seal.strip().lower()
        if not re.fullmatch(f"[0-9a-f]{{{SHORTEST_SEAL},64}}", seal):
            raise Refused(
                "That is not a seal.",
                remedy=f"Give the 64 characters that a close printed, or at least the first {SHORTEST_SEAL}.",
            )
    with folder.reading() as reader:
        verdict = verification.verify(reader, seal)
        head = None if verdict.problems else reader.latest()
    return verification_receipt(verdict, head, str(folder.database))
