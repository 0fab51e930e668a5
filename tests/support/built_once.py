"""Many tests begin with the same book. The first builds it, and the others get a copy."""

import functools
import os

from trueup import Book

_KEPT = 60
_books = {}
is_patched = False  # set for each test, since a patch may change what a book is built into


def built_once(build):
    """For a function of a folder and plain values, which does nothing but make a book there and return it."""

    @functools.wraps(build)
    def built(folder, *arguments, **options):
        if is_patched or "TRUEUP_DATABASE_URL" in os.environ or any(folder.glob("*")):
            return build(folder, *arguments, **options)
        key = build, repr((arguments, options)), os.environ.get("TRUEUP_USER")
        if files := _books.pop(key, None):
            for name, content in files.items():
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(content)
        else:
            assert build(folder, *arguments, **options).path == folder
            files = {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
        _books[key] = files
        if len(_books) > _KEPT:
            del _books[next(iter(_books))]  # the one that has gone unused for longest
        return Book(folder)

    return built
