"""Fill an empty book from a backup."""

from pathlib import Path

from ledger.errors import NextStep, Refused
from ledger.files import write_whole
from ledger.people import PREPARER
from ledger.storage.copying import copy_into, settings_of
from ledger.storage.database import Database
from reports.model import Report
from reports.receipts.copied import restore_receipt
from trueup.folder import Folder


def restore(folder: Folder, path: Path) -> Report:
    folder.person.acting_as(PREPARER, to="restore a backup")
    if not path.is_file():
        raise Refused(
            f"There is no file {path}.",
            remedy=NextStep("Name a backup that `trueup backup` wrote.", "restore", {"path": True}),
        )
    with Database(path).reading() as reader:
        try:
            folder.path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise Refused(f"Could not make {folder.path}: {error.strerror}.", remedy="Choose another folder.") from None
        head = copy_into(folder.database, reader)
        close = reader.latest("close")
        toml = settings_of(reader) or (close and reader.file(close.file_sha256))
    with_toml = False
    if toml and not folder.toml.exists():
        write_whole(folder.toml, toml)
        with_toml = True
    return restore_receipt(head, str(folder.database), with_toml)
