"""Keep a supporting file with an account or an entry. It voids no submission."""

from pathlib import Path

from accounts.close.history import History
from accounts.review.kinds import ATTACH
from ledger.errors import Refused
from ledger.months import Month
from ledger.records import Act
from ledger.storage.writer import Writer
from reports.model import Report
from reports.receipts.recorded import record_receipt
from trueup.actions.shared.kept_files import kept_file
from trueup.actions.shared.noted_on import given_account, known_accounts, require_begun
from trueup.folder import Folder, month_or_none


def attach(folder: Folder, path: Path, *, to: str | int, month: str | None) -> Report:
    file, given_month = kept_file(path), month_or_none(month)

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        target, which = _target(history, str(to).strip(), given_month)
        for earlier in writer.records(ATTACH):
            if (earlier.file_sha256, earlier.detail["to"], earlier.detail["of_month"]) == (file.sha256, target, which):
                cause = f"{file.name} is attached to {target} already, as record {earlier.number}."
                raise Refused(cause, remedy="Nothing was added.")
        detail = folder.detail(to=target, of_month=which, bytes=len(file.content or b""))
        summary = f"Attached {file.name} to {target} for {which}"
        record = writer.append(Act(ATTACH, history.open_month, summary, detail=detail, file=file))
        return record_receipt("Attachment", folder.tariff.name, record)

    return folder.database.write(run)


def _target(history: History, to: str, month: Month | None) -> tuple[str, Month]:
    """An entry has its own month. An account's is the open one, unless another is given."""
    if to.startswith("account "):
        to = to.removeprefix("account ")
    elif (digits := to.lower().removeprefix("entry").strip()).isascii() and digits.isdigit() and len(digits) < 10:
        entry, is_an_account = history.reader.entry(int(digits)), to in known_accounts(history)
        if entry and is_an_account:
            raise Refused(f"{to} is both an entry and an account.", remedy=f'Give "entry {to}" or "account {to}".')
        if entry:
            own = max(entry.month, history.tariff.first_month)
            if month not in (None, own):
                raise Refused(f"Entry {entry.number} is of {own}, and not of {month}.", remedy="Leave the month out.")
            return f"entry {entry.number}", own
        if not is_an_account:
            remedy = "If it is one that the close will post, attach the file to its account, or wait until then."
            raise Refused(f"There is no entry {digits}.", remedy=remedy)
    require_begun(history, month or history.open_month)
    return given_account(history, to), month or history.open_month
