"""Work that may take a while, or must be done only once. It runs beside the pages, which show its progress."""

import logging
import threading
from collections import OrderedDict
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ledger.errors import Refused, Unusable
from reports.progress import Progress
from trueup.web.shown import Shown

_MOST_KEPT = 200
_log = logging.getLogger(__name__)


@dataclass
class Work:
    title: str
    done_at: str = ""  # the page that shows its result
    back_at: str = ""  # and the one that shows its refusal
    typed: Mapping[str, list[str]] = field(default_factory=dict)
    percent: int | None = None
    result: Shown | None = None
    refusal: Refused | None = None
    finished: threading.Event = field(default_factory=threading.Event)

    def advance(self, done: int, size: int) -> None:
        self.percent = 100 * done // max(size, 1)

    def run(self, act: Callable[[Progress], Shown | None]) -> None:
        try:
            self.result = act(self.advance)
        except Exception as error:
            self.refusal = as_refusal(error)
        finally:
            self.finished.set()


def as_refusal(error: Exception) -> Refused:
    if isinstance(error, Unusable) and "PostgreSQL" in error.heading.cause:
        _log.warning("%s", error.heading.cause)
        return Unusable(error.heading.cause, remedy="Try again, and if it lasts, tell whoever keeps the database.")
    if isinstance(error, Refused):
        return error
    if isinstance(error, OSError):
        return Refused(
            f"A file could not be used: {error.strerror}. Nothing is half stored.", remedy="Mend that, and try again."
        )
    if isinstance(error, MemoryError):
        return Refused("There is not enough memory for this. Nothing is half stored.", remedy="Ask for fewer months.")
    _log.error("A page failed.", exc_info=error)
    return Refused(
        "Trueup met a fault of its own. Nothing is half stored.", remedy="The Log page shows what is in the book."
    )


class Works:
    """By a key that a form carries, so that a double click or a reload finds the first one's work."""

    def __init__(self) -> None:
        self._all: OrderedDict[str, Work] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: str) -> Work | None:
        return self._all.get(key)

    def start(self, key: str, work: Work, act: Callable[[Progress], Shown | None]) -> Work:
        with self._lock:
            if key in self._all:
                return self._all[key]
            self._all[key] = work
            for old in [each for each, kept in self._all.items() if kept.finished.is_set()][:-_MOST_KEPT]:
                del self._all[old]
        threading.Thread(target=work.run, args=(act,), daemon=True).start()
        return work

    def forget(self, key: str) -> None:
        with self._lock:
            self._all.pop(key, None)

    def wait_for_all(self) -> None:
        for work in list(self._all.values()):
            work.finished.wait()
