"""Copy the whole book to one new file."""

from pathlib import Path

from ledger.errors import Problem, Refused
from ledger.storage.copying import back_up
from reports.model import Report
from reports.receipts.copied import backup_receipt
from trueup.folder import Folder, read_toml_text
from trueup.outputs import own_files, refuse_own_file


def backup(folder: Folder, path: Path) -> Report:
    """A backup is a SQLite book, whichever database it came from, with today's book.toml beside its records."""
    if path.exists():
        raise Refused(
            Problem.about(str(path), "exists already, and a backup never overwrites.", "Choose another name.")
        )
    refuse_own_file(path, own_files(folder.path, folder.url or ""))
    toml = read_toml_text(folder.toml) if folder.toml.exists() else None
    with folder.reading() as reader:
        head = back_up(reader, path, toml)
    return backup_receipt(head, path)
