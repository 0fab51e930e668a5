"""Files are written whole or not at all."""

import os
import secrets
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ledger.errors import Refused


@contextmanager
def whole(path: Path) -> Iterator[Path]:
    """Give a path to write to, which takes the place of `path` only once it is complete."""
    target = path.resolve()
    draft = target.with_name(f".{target.name[:100]}.{secrets.token_hex(4)}.part")
    try:
        yield draft
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        draft.replace(target)
    except OSError as error:
        raise Refused(
            f"Could not write {path}: {error.strerror}. Check that its folder exists and has room, "
            "and that the file is not open in another program."
        ) from None
    finally:
        if draft.parent.is_dir():
            draft.unlink(missing_ok=True)


def write_whole(path: Path, content: bytes | Iterable[bytes]) -> None:
    parts = [content] if isinstance(content, bytes) else content
    if path.exists() and not (path.is_file() or path.is_dir()):
        # A pipe or a device cannot be replaced, only written to.
        with path.open("wb") as device:
            device.writelines(parts)
        return
    with whole(path) as draft, draft.open("wb") as file:
        file.writelines(parts)
