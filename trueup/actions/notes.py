"""Notes and attachments. They move no money, and void no submission."""

from pathlib import Path

from accounts.chart.sub_accounts import balancing, is_sub_account
from accounts.close.history import History
from accounts.review.kinds import ATTACH, NOTE
from importers.files.cells import content_of, name_of
from ledger.errors import Problem, Refused, suggest
from ledger.months import Month
from ledger.records import Act, SourceFile
from ledger.storage.writer import Writer
from reports.model import Report
from reports.receipts.recorded import record_receipt
from trueup.folder import Folder, month_or_none

MOST_MEGABYTES = 20
MOST_CHARACTERS = 4000


def note(folder: Folder, account: str, month: str, text: str) -> Report:
    which, said = Month.parse(month), _note_text(text)

    def run(writer: Writer) -> Report:
        history = folder.history(writer)
        code = _account(history, account)
        _require_begun(history, which)
        for earlier in writer.records(NOTE):
            is_the_same = (earlier.detail["account"], earlier.detail["of_month"], earlier.reason) == (code, which, said)
            if is_the_same and earlier.person.is_same_as(folder.person):
                raise Refused(f"That note is there already, as record {earlier.number}.", remedy="Nothing was added.")
        detail = folder.detail(account=code, of_month=which)
        record = writer.append(Act(NOTE, history.open_month, f"Wrote a note on {code} for {which}", said, detail))
        report = record_receipt("Note", folder.tariff.name, record)
        if code in folder.tariff.mechanisms and folder.review(history).rules is not None:
            report.warnings.append(f"{code} has several accounts. A change that must be explained needs its own note.")
        return report

    return folder.database.write(run)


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


def kept_file(path: Path) -> SourceFile:
    most = MOST_MEGABYTES * 2**20
    content = content_of(path, first=most + 1)
    if len(content) > most:
        fault = f"is over the limit of {MOST_MEGABYTES} MB for an attachment."
        raise Refused(Problem.about(path.name, fault, "Attach the pages that matter, or a smaller scan."))
    if not content:
        raise Refused(Problem.about(path.name, "is empty.", "Check that it was saved."))
    return SourceFile.of(name_of(path), content)


def _note_text(text: str) -> str:
    said = str(text or "").replace("\r\n", "\n").strip().encode(errors="replace").decode()
    if "\0" in said or not any(each.isalnum() for each in said):
        raise Refused("The note says nothing, or is not text.", remedy="Say what happened, in a few words.")
    if len(said) > MOST_CHARACTERS:
        cause = f"The note has {len(said):,} characters, and the limit is {MOST_CHARACTERS:,}."
        raise Refused(cause, remedy="Shorten it, and attach the rest as a file.")
    return said


def _accounts(history: History) -> dict[str, str]:
    """By each name that a user may give. A mechanism with one account is that account."""
    codes = list(history.tariff.chart(history.open_month))
    known = {code: code for code in (*codes, *map(balancing, filter(is_sub_account, codes)))}
    for name, mechanism in history.tariff.mechanisms.items():
        own = [account.code for account in mechanism.balancing_accounts() if not account.is_liability]
        known[name] = own[0] if len(own) == 1 else name
    return known


def _account(history: History, given: str) -> str:
    known = _accounts(history)
    if given not in known:
        raise Refused(f"There is no account {given}.", remedy=suggest(str(given), known))
    return known[given]


def _require_begun(history: History, month: Month) -> None:
    first, last = history.tariff.first_month, history.open_month
    if not first <= month <= last:
        raise Refused(f"The book has no month {month}.", remedy=f"Give one from {first} to the open month, {last}.")


def _target(history: History, to: str, month: Month | None) -> tuple[str, Month]:
    """An entry has its own month. An account's is the open one, unless another is given."""
    if to.startswith("account "):
        to = to.removeprefix("account ")
    elif (digits := to.lower().removeprefix("entry").strip()).isascii() and digits.isdigit() and len(digits) < 10:
        entry, is_an_account = history.reader.entry(int(digits)), to in _accounts(history)
        if entry and is_an_account:
            raise Refused(f"{to} is both an entry and an account.", remedy=f'Give "entry {to}" or "account {to}".')
        if entry:
            own = max(entry.month, history.tariff.first_month)
            if month not in (None, own):
                raise Refused(f"Entry {entry.number} is of {own}, and not of {month}.", remedy="Leave the month out.")
            return f"entry {entry.number}", own
        if not is_an_account:
            remedy = "An entry of a close has no number until it is posted, so attach the file to its account."
            raise Refused(f"There is no entry {digits}.", remedy=remedy)
    _require_begun(history, month or history.open_month)
    return _account(history, to), month or history.open_month
