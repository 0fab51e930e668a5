"""Trueup: a double-entry regulatory ledger for gas utilities.

`Book`, `Result` and `Refused` are the whole public interface. docs/python.md describes it.
"""

from ledger.errors import Refused
from trueup.book import Book
from trueup.result import Result

__all__ = ["Book", "Refused", "Result"]
