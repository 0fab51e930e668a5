"""Files are written whole or not at all."""

import errno
import os
import secrets
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO

from ledger.errors import Problem, Refused

_IN_MEMORY, _CHUNK = 2**22, 2**16


@contextmanager
def whole(path: Path, overwrite: bool = True) -> Iterator[Path]:
    """Give a path to write to, which takes the place of `path` only once it is complete."""
    # Only a link is resolved, since Windows would also turn a mapped drive into the address of its share.
    target = path.resolve() if path.is_symlink() else path.absolute()
    draft = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.part")
    try:
        yield draft
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        if overwrite:
            draft.replace(target)
        else:
            _rename_if_free(draft, target)
        sync_folder(target.parent)
    except FileExistsError:
        raise Refused(
            Problem.about(str(path), "exists already, and is never overwritten.", "Choose another name.")
        ) from None
    except OSError as error:
        raise Refused(
            f"Could not write {path}: {error.strerror}.",
            remedy="Check that its folder exists and has room, and that the file is not open in another program.",
        ) from None
    finally:
        if draft.parent.is_dir():
            draft.unlink(missing_ok=True)


def _rename_if_free(draft: Path, target: Path) -> None:
    # A rename would replace a file that has appeared meanwhile, where a link fails. But some drives have no links.
    try:
        target.hardlink_to(draft)
    except OSError:
        if os.path.lexists(target):
            raise FileExistsError(errno.EEXIST, os.strerror(errno.EEXIST)) from None
        draft.rename(target)
    else:
        draft.unlink()


def sync_folder(folder: Path) -> None:
    """Make a new name survive a power cut. Windows and some network drives cannot do this."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def no_temporary_file(why: str | None) -> Refused:
    return Refused(
        f"Could not write a temporary file: {why}.", remedy="Free some space on the disk that holds temporary files."
    )


@contextmanager
def spooled(write: Callable[[IO[bytes]], object]) -> Iterator[Iterable[bytes]]:
    """What `write` wrote, in parts. It has finished first, so whoever reads slowly keeps no one out of the book."""
    spool = SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
    try:
        try:
            write(spool)
            spool.seek(0)
        except OSError as error:
            raise no_temporary_file(error.strerror) from None
        yield iter(lambda: spool.read(_CHUNK), b"")
    finally:
        with suppress(OSError):  # on a full disk it tries once more to write what it could not
            spool.close()


def write_whole(path: Path, content: bytes | Iterable[bytes]) -> None:
    parts = [content] if isinstance(content, bytes) else content
    if path.exists() and not (path.is_file() or path.is_dir()):
        # A pipe or a device cannot be replaced, only written to.
        with path.open("wb") as device:
            device.writelines(parts)
        return
    with whole(path) as draft, draft.open("wb") as file:
        file.writelines(parts)
