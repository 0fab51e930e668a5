"""Trueup: a double-entry regulatory ledger for gas utilities.

`Book`, `Result` and `Refused` are the whole public interface. docs/python.md describes it.
"""

# ruff: noqa: E402
from trueup.package_names import require_our_own

require_our_own()  # before the imports that would fail with no word of why

from ledger.errors import Refused
from trueup.book import Book
from trueup.result import Result

__all__ = ["Book", "Refused", "Result"]
