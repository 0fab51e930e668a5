"""Check the chain, and recompute every closed month."""

from accounts.review import verification
from reports.model import Report
from reports.receipts.verified import verification_receipt
from trueup.actions.shared.arguments import given_seal
from trueup.folder import Folder


def verify(folder: Folder, seal: str | None) -> Report:
    seal = None if seal is None else given_seal(seal)
    with folder.reading() as reader:
        verdict = verification.verify(reader, seal)
        head = None if verdict.problems else reader.latest()
    return verification_receipt(verdict, head, str(folder.database))
