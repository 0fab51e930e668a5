"""The export commands, and backup and restore."""

from collections.abc import Callable, Iterable
from pathlib import Path

from accounts.chart.sub_accounts import is_sub_account
from ledger.beancount.writing import ledger_text
from ledger.errors import Refused, counted, suggest
from ledger.files import whole, write_whole
from ledger.records import Record
from ledger.storage.copying import copy_book, settings_of
from ledger.storage.database import Database
from reports.model import Masthead, Report, Table
from trueup.folder import Folder, read_toml_text

Write = Callable[[Iterable[bytes]], None]


def beancount(folder: Folder, write: Write) -> None:
    with folder.reading() as reader:
        scope = folder.scope(reader)
        text = ledger_text(reader, scope.book.name, scope.chart, set(filter(is_sub_account, scope.chart)))
        write(part.encode() for part in text)


def gl(folder: Folder, month: str, summed: bool) -> Report:
    from reports.general_ledger import upload

    tariff = folder.tariff
    with folder.reading() as reader:
        return upload(folder.scope(reader, month, month), reader.accounts() | tariff.chart(), tariff.gl, summed)


def binder(folder: Folder) -> bytes:
    from reports.binder.pages import binder_html

    with folder.reading() as reader:
        scope = folder.scope(reader, default="posted")
        if scope.open_month == scope.book.first_month:
            raise Refused("No month is closed yet, so there is nothing to put in a binder. Close one first.")
        return binder_html(scope).encode()


def stored_file(folder: Folder, which: str) -> bytes:
    """By its name, the first characters of its SHA-256, or its record's number."""
    with folder.reading() as reader:
        records = [record for record in reader.records() if record.file_sha256]
        found = [
            r
            for r in records
            if which in (r.file_name, str(r.number)) or (len(which) > 7 and r.file_sha256.startswith(which.lower()))
        ]
        versions = {record.file_sha256: record for record in reversed(found)}
        if not versions:
            raise Refused(
                f"No stored file is called {which}. Give its name, its SHA-256 or its record's number. "
                f"{suggest(which, {r.file_name for r in records})}"
            )
        if len(versions) > 1:
            listed = (
                f"{sha256[:12]}, first stored at {record.when} (record {record.number})"
                for sha256, record in reversed(versions.items())
            )
            raise Refused(f"{len(versions)} versions of {which} are stored. Name one by its SHA-256:", listed)
        content = reader.file(found[0].file_sha256)
    if content is None:
        raise Refused(
            f"{found[0].file_name} holds a billing register. Customers' rows are never stored, only the file's "
            f"SHA-256: {found[0].file_sha256}."
        )
    return content


def _copied(title: str, head: Record, note: str) -> Report:
    table = Table("rows", ("records", "seal"), [(head.number, head.seal)])
    return Report(title, Masthead.sealed_by(head, head.detail["name"]), [table], [note], lambda: [])


def backup(folder: Folder, path: Path) -> Report:
    """A backup is a SQLite book, whichever database it came from, with today's book.toml beside its records."""
    if path.exists():
        raise Refused(f"{path} exists already, and a backup never overwrites. Choose another name.")
    toml = read_toml_text(folder.toml) if folder.toml.exists() else None
    with folder.reading() as reader, whole(path) as draft:
        head = Database.create(draft).write(lambda writer: copy_book(reader, writer, toml))
    return _copied("Backup", head, f"Verified {counted(head.number, 'record')}, and wrote them to {path}.")


def restore(folder: Folder, path: Path) -> Report:
    if not path.is_file():
        raise Refused(f"There is no file {path}. Name a backup that `trueup backup` wrote.")
    with Database(path).reading() as reader:
        try:
            folder.path.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise Refused(f"Could not make {folder.path}: {error.strerror}. Choose another folder.") from None
        head = folder.database.write(lambda writer: copy_book(reader, writer))
        close = reader.latest("close")
        toml = settings_of(reader) or (close and reader.file(close.file_sha256))
    note = f"Restored and verified {counted(head.number, 'record')} in {folder.database}."
    if toml and not folder.toml.exists():
        write_whole(folder.toml, toml)
        note += " book.toml is restored too."
    return _copied("Restore", head, note)
