"""A file's tables of bills, each read and rated."""

from collections.abc import Sequence
from copy import copy
from pathlib import Path
from typing import TYPE_CHECKING

from accounts.bills.rates import RateBook
from importers.files.cells import Findings, Progress
from importers.register.bills import bills_of
from importers.register.head import Head
from importers.register.rating import Rated, rate
from importers.register.read_as import reading_of
from importers.register.streaming import abridge
from importers.tables.blocks import Block
from importers.tables.headings import Headings
from importers.tables.reading import blocks_on
from ledger.records import SourceFile

if TYPE_CHECKING:
    from importers.register.bulk import Bulk


def stream_blocks(
    path: Path, head: Head, headings: Headings, findings: Findings, progress: Progress | None
) -> tuple[SourceFile, list[Block], list["Bulk"]]:
    sheet, sha256, bulks, problems = abridge(path, head.sheet, head.encoding, headings, progress)
    findings.problems += problems
    return SourceFile(sheet.file, sha256, None), blocks_on([sheet], headings.inputs, headings, findings), bulks


def rate_blocks(
    source: SourceFile,
    blocks: Sequence[Block],
    bulks: Sequence["Bulk"],
    rates: RateBook,
    headings: Headings,
    findings: Findings,
) -> list[Rated]:
    rated = []
    for block in (block for block in blocks if block.lines):
        as_found = copy(block)  # with the rows that reading leaves out
        bills = bills_of(block, bulks, rates.tariff, headings, findings)
        rated.append(rate(source, bills, reading_of(as_found, headings), rates, findings))
    return rated
