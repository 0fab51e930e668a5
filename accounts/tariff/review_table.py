"""`[review]` in book.toml."""

from decimal import Decimal
from typing import Annotated

from accounts.settings import plain
from accounts.settings.section import Section


class ReviewTable(Section):
    explain_over: Annotated[Decimal | None, plain.unsigned_amount] = None
    signed_on: Annotated[bool, plain.yes_or_no] = False
