"""The notice that names the columns which were not read."""

from collections.abc import Iterable

from importers.files.cells import Findings
from importers.tables.blocks import Block
from importers.tables.codes.coded_column import name_of_column


def pass_over(block: Block, columns: Iterable[int], findings: Findings) -> None:
    _rewrite(block, block.passed_over | set(columns), findings)


def count_as_read(block: Block, at: int, findings: Findings) -> None:
    """Only its values show that a column changes a figure."""
    _rewrite(block, block.passed_over - {at}, findings)


def _rewrite(block: Block, columns: set[int], findings: Findings) -> None:
    if (earlier := _notice(block)) in findings.notices:
        findings.notices.remove(earlier)
    block.passed_over = columns
    if columns:
        findings.notices.append(_notice(block))


def _notice(block: Block) -> str:
    names = ", ".join(name_of_column(block, at) for at in sorted(block.passed_over))
    return f"{block.sheet.place}: these columns were passed over: {names}."
