"""The SHA-256 chain. A record's seal covers the seal before it and every value that the record stored."""

import hashlib
import json
from collections.abc import Callable, Iterable, Sequence
from itertools import islice
from typing import Any

Row = Sequence[Any]

RECIPE = 1
# A recipe names its columns, so that a later format can add others and the old seals still verify.
RECIPES: dict[int, dict[str, str]] = {
    1: {
        "records": "number kind month at who summary reason detail file_name file_sha256 recipe",
        "files": "record sha256 content",
        "inputs": "id record table_name month row_key cells sheet line",
        "superseded": "input record",
        "workings": "record position month steps",
        "accounts": "record position code name type ferc ledger_number",
        "entries": "number record date kind column_name memo cite reference source subject label reverses",
        "postings": "entry line account cents memo",
        "totals": "record position month account column_name cents",
    }
}
_BATCH = 2000


def _bytes_as_json(content: bytes) -> dict[str, str]:
    return {"sha256": hashlib.sha256(content).hexdigest()}


_encode = json.JSONEncoder(separators=(",", ":"), default=_bytes_as_json, check_circular=False).encode


def seal(recipe: int, previous: str, rows_of: Callable[[str, list[str]], Iterable[Row]]) -> str:
    """`rows_of(table, columns)` gives the record's rows in the order of the table's primary key."""
    digest = hashlib.sha256(f"trueup {recipe} {previous}".encode())
    for table, columns in RECIPES[recipe].items():
        digest.update(f"\n{table}:".encode())
        rows = iter(rows_of(table, columns.split()))
        while batch := list(map(tuple, islice(rows, _BATCH))):
            digest.update(_encode(batch)[1:-1].encode() + b",")
    return digest.hexdigest()
