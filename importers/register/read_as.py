"""Whether `[import]` in book.toml would read a stored register's schedules and therms differently today."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from accounts.bills.rated_on import RatedOn
from accounts.tariff.book_toml import Tariff
from importers.tables.headings import Headings
from importers.tables.names import IGNORED, schedule_finder
from ledger.errors import NotAllowed


class ReadAs:
    def __init__(self, tariff: Tariff) -> None:
        self._headings, self._find = Headings(tariff.mapping), cache(schedule_finder(tariff))
        self._mapping = tariff.mapping

    def changes(self, rated_on: RatedOn, schedule: str, is_closed: bool) -> Iterator[str]:
        """A name that is no longer mapped is no change, and nor, in a closed month, is one that is now passed over."""
        for reading in rated_on["readings"]:
            heading = reading["therms_heading"]
            dekatherms = self._headings.in_dekatherms(heading, "therms")
            if self._headings.column(heading) == "therms" and dekatherms != reading["dekatherms"]:
                yield f'its column "{heading}" is now read as {"dekatherms" if dekatherms else "therms"}'
        if rated_on["added_unseen"] and self._mapping.cycles_share_accounts:
            yield "its cycles were taken to share no account, which book.toml no longer says"
        for code, was_this in rated_on["codes"].items():
            with suppress(NotAllowed):
                now = self._find(code)
                if (now == schedule) != was_this and not (is_closed and now == IGNORED):
                    yield f'its code "{code}" is now {"passed over" if now == IGNORED else f"schedule {now}"}'
