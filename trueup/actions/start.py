"""Start a book: a new folder, from a template."""

import json
from collections.abc import Iterable
from pathlib import Path

from accounts.calculation.inputs import MONTHLY, Table
from accounts.settings.plain import BLANK
from accounts.tariff.book_toml import Tariff
from accounts.tariff.input_tables import AMOUNTS, FERC_RATES, FORECAST, SALES
from importers.tables.names import own_name_finder
from ledger.errors import Problem, Refused, suggest
from ledger.files import write_whole
from ledger.months import Month
from ledger.people import PREPARER, Person
from reports.render.excel.blank import BlankSheet, input_workbook
from trueup.catalog import PATTERNS, TEMPLATES

_FOLDER = Path(__file__).parent.parent / "templates"


def template_text(template: str, name: str = "book.toml") -> str:
    """Every pattern's files begin alike, and every book ends alike."""
    head = [f"pattern-{name}"] if template in PATTERNS else []
    tail = ["company.toml"] if name == "book.toml" else []
    return "".join((_FOLDER / part).read_text("utf-8") for part in (*head, f"{template}/{name}", *tail))


def _sheets(tariff: Tariff) -> list[BlankSheet]:
    mechanisms = tariff.mechanisms.values()
    sales = [*SALES.required, "billed_therms", *(column for each in mechanisms for column in each.sales_columns)]
    sheets = [_sheet(tariff.input_tables[SALES.name], sales), _sheet(FORECAST, FORECAST.columns)]
    if monthly := tariff.input_tables.get(MONTHLY):
        sheets.append(_sheet(monthly, monthly.columns))
    for table in dict.fromkeys(table for each in mechanisms for table in each.tables):
        readers = [each for each in mechanisms if table in each.tables]
        # A key's names may yet change in book.toml, so only the other names are offered as a list.
        named = [column for column in table.required if table.kind_of(column) == "code" and column != table.keyed_by]
        sheets.append(
            _sheet(table, table.columns, {column: own_name_finder(tariff, readers, column).known for column in named})
        )
    sheets.append(_sheet(AMOUNTS, AMOUNTS.columns, {"account": list(tariff.balancing_accounts())}))
    if any(terms.is_ever_at_ferc for terms in tariff.interest.values()):
        sheets.append(_sheet(FERC_RATES, FERC_RATES.columns))
    return sheets


def _sheet(table: Table, columns: Iterable[str], choices: dict[str, list[str]] | None = None) -> BlankSheet:
    kinds = {column: table.kind_of(column) for column in columns if column != "mechanism"}
    return BlankSheet(table.name, table.about, kinds, choices or {})


def init(path: Path, template: str, *, name: str | None, first_month: str | None, person: Person | None = None) -> None:
    if person:
        person.acting_as(PREPARER, to="start a book")
    if template not in TEMPLATES:
        raise Refused(f"There is no template {template}.", remedy=suggest(template, TEMPLATES))
    text = template_text(template)
    if first_month:
        text = text.replace(f'first_month = "{BLANK}"', f'first_month = "{Month.parse(first_month)}"', 1)
    if name:
        line = next(line for line in text.splitlines() if line.startswith("name = "))
        text = text.replace(line, f"name = {json.dumps(name.encode(errors='replace').decode(), ensure_ascii=False)}", 1)
    sheets = _sheets(Tariff.read(text))
    files = {
        f"inputs/{sheet.name.lower().replace(' ', '-')}.csv": f"{','.join(sheet.kinds)}\n".encode() for sheet in sheets
    }
    files |= {
        "inputs/inputs.xlsx": input_workbook(sheets),
        "filings/annual.toml": template_text(template, "filing.toml").encode(),
    }
    files["book.toml"] = text.encode()  # last, so that a folder is a book only once it is whole
    taken = [path / file for file in (*files, "book.db") if (path / file).exists()]
    if taken:
        problems = [Problem.about(str(file), "exists already.") for file in taken]
        raise Refused("Nothing was written, since init never overwrites.", problems, remedy="Choose a new folder.")
    try:
        for folder in ("inputs", "filings"):
            (path / folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise Refused(f"Could not make {path}: {error.strerror}.", remedy="Choose another folder.") from None
    for file, content in files.items():
        write_whole(path / file, content)
