"""Start a book: a new folder, from a template."""

import json
from pathlib import Path

from accounts.mechanisms.purchased_gas.kind import CATEGORIES
from accounts.settings.plain import BLANK
from accounts.tariff.book_toml import Tariff
from importers.tables import known
from ledger.errors import Problem, Refused, suggest
from ledger.files import write_whole
from ledger.months import Month
from reports.render.excel.blank import BlankSheet, input_workbook
from trueup.catalog import TEMPLATES

_FOLDER = Path(__file__).parent.parent / "templates"
_ABOUT = {
    "sales": (
        "One row for each month and schedule. Unbilled figures are month-end estimates, so give them for the month "
        "before the first, too. Take out a column that you do not keep."
    ),
    "forecast": (
        "One row for each month and schedule. Only a filing needs it: from the month after its year ends, through "
        "its recovery period."
    ),
    "gas costs": "One row for each invoice line. Enter each as on its invoice: a revenue or a refund is positive.",
    "capacity releases": "One row for each transaction. A month may have none.",
    "storage": "One row for each month and facility. A month may have none.",
    "amounts": (
        "Optional: the revenue really received, in place of rate times therms, or a cost deferred. A debit is "
        "positive, so a surcharge collected is negative. An empty cell means not given."
    ),
    "FERC rates": "Only for a quarter that Trueup does not know yet. Write the quarter as 2026Q4, and 7.5% as 7.5.",
}


def template_text(template: str, name: str = "book.toml") -> str:
    shared = (_FOLDER / "company.toml").read_text("utf-8") if name == "book.toml" else ""
    return (_FOLDER / template / name).read_text("utf-8") + shared


def _sheets(tariff: Tariff) -> list[BlankSheet]:
    mechanisms = tariff.mechanisms.values()
    used = {"sales", "forecast", "amounts", *(name for mechanism in mechanisms for name in mechanism.TABLES)}
    if any(item.value == "ferc" for terms in tariff.interest.values() for item in terms.annual_percent.dated):
        used.add("FERC rates")
    choices = {"category": list(CATEGORIES), "account": list(tariff.balancing_accounts())}
    sheets = []
    for table in (table for table in known.INPUTS if table.name in used):
        columns = [column for column in table.columns if column != "mechanism"]
        if table is known.SALES:
            columns = list(
                dict.fromkeys([*table.required, "billed_therms", *(c for m in mechanisms for c in m.SALES_COLUMNS)])
            )
        sheets.append(
            BlankSheet(table.name, _ABOUT[table.name], {column: known.KIND_OF[column] for column in columns}, choices)
        )
    return sheets


def init(path: Path, template: str, *, name: str | None, first_month: str | None) -> None:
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
        problems = [Problem(f"{file} exists already.", place=str(file)) for file in taken]
        raise Refused("Nothing was written, since init never overwrites.", problems, remedy="Choose a new folder.")
    try:
        for folder in ("inputs", "filings"):
            (path / folder).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise Refused(f"Could not make {path}: {error.strerror}.", remedy="Choose another folder.") from None
    for file, content in files.items():
        write_whole(path / file, content)
