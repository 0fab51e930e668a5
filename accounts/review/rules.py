"""What a month's review must be: the strictest that `[review]` has asked since the last close."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple

from ledger.records import Record

if TYPE_CHECKING:  # the close package loads this, and does without the kinds
    from accounts.tariff.book_toml import Tariff


class Rules(NamedTuple):
    explain_over: Decimal | None = None
    signed_on: bool = False

    @classmethod
    def of(cls, tariff: "Tariff") -> "Rules | None":
        return cls(tariff.review.explain_over, tariff.review.signed_on) if tariff.review else None

    @classmethod
    def stored(cls, detail: Mapping[str, Any]) -> "Rules | None":
        if "review" not in detail:
            return None
        over = detail["review"]["explain_over"]
        return cls(None if over is None else Decimal(over), detail["review"]["signed_on"])

    @classmethod
    def strictest(cls, asked: list["Rules"]) -> "Rules":
        thresholds = [rules.explain_over for rules in asked if rules.explain_over is not None]
        return cls(min(thresholds, default=None), any(rules.signed_on for rules in asked))

    def to_store(self) -> dict[str, object]:
        over = None if self.explain_over is None else f"{self.explain_over:.2f}"
        return {"explain_over": over, "signed_on": self.signed_on}


def stamp(rules: Rules | None) -> dict[str, object]:
    """For a record's detail: `[review]` as it stood when the record was stored."""
    return {} if rules is None else {"review": rules.to_store()}


def in_force(now: Rules | None, records: Iterable[Record]) -> Rules | None:
    """`records` are the last close and those after it. So taking `[review]` out, or loosening it, is reviewed."""
    asked = [rules for rules in (now, *map(_asked_by, records)) if rules is not None]
    return Rules.strictest(asked) if asked else None


def _asked_by(record: Record) -> Rules | None:
    rules = Rules.stored(record.detail)
    if rules is None or record.person.is_signed_on:
        return rules
    # Where nobody can sign on, a `signed_on` that was set by mistake would lock the book for good.
    return rules._replace(signed_on=False)
