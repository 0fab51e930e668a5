"""`[review]` in book.toml."""

from decimal import Decimal
from typing import Annotated

from accounts.settings import plain
from accounts.settings.toml_tables import Section


class ReviewTable(Section):
    explain_over: Annotated[Decimal | None, plain.read_with(plain.unsigned_amount)] = None
    signed_on: Annotated[bool, plain.read_with(plain.yes_or_no)] = False
