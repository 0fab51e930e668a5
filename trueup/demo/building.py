"""The demo command: it uses the example books as their users would."""

import re
import shutil
from collections.abc import Callable
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from accounts.settings.plain import BLANK
from ledger.errors import Problem, Refused
from ledger.months import Month
from ledger.people import PREPARER, Person
from trueup.actions.start import template_text
from trueup.book import Book
from trueup.demo.examples import EXAMPLES, Blanks, Example
from trueup.demo.invented_tables import Rows

_MARK = ".trueup-demo"
_IDAHO, _EASTON, _TO_RECHECK = "avista-idaho", "easton", "as-published.csv"
_LABEL = (
    "# A demo. The tariff values are the sheets' own; the balances, volumes, costs and other figures are "
    "illustrative.\n"
)


class NotTheDemos(Refused):
    """The folder holds someone's own files."""


def fill_in(text: str, blanks: Blanks) -> str:
    """Replace each of a template's blanks with the value given for its table and key, leaving comments alone."""
    table, lines = "", []
    for line in text.splitlines(keepends=True):
        if heading := re.match(r"\[+(.+?)\]", line):
            table = heading[1]
        elif not line.startswith("#"):
            for key in re.findall(rf'(\w+) = "{BLANK}"', line):
                line = line.replace(f'"{BLANK}"', blanks[table][key], 1)
        lines.append(line)
    return "".join(lines)


def _write_table(path: Path, rows: Rows) -> Path:
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows), "utf-8")
    return path


def _open(folder: Path) -> Book:
    # A demo never goes to the database that TRUEUP_DATABASE_URL names.
    return Book(folder, database_url="")


def _build(folder: Path, example: Example) -> Book:
    Book.init(folder, example.template, name=example.name, first_month=example.first_month)
    book, toml = _open(folder), folder / "book.toml"
    text = fill_in(toml.read_text("utf-8"), example.blanks).replace("# income_tax_percent", "income_tax_percent")
    toml.write_text(_LABEL + text, "utf-8")
    # The month after the last is imported and left open, to try a close on.
    tables = example.tables(example.first_month.plus(-1).through(example.last_closed.plus(1)))
    book.import_files(*(_write_table(folder / "inputs" / f"{name}.csv", rows) for name, rows in tables.items()))
    for year, blanks in example.filings.items():
        book.close(through=year)
        file = folder / "filings" / f"{year}.toml"
        file.write_text(_LABEL + fill_in(template_text(example.template, "filing.toml"), blanks), "utf-8")
        book.approve(file)
    if "gas-costs" in tables:
        _correct_a_month(book, Month(max(example.filings)), tables["gas-costs"][0])
    book.close(through=example.last_closed)
    return book


def _correct_a_month(book: Book, closed: Month, headings: tuple[object, ...]) -> None:
    """A late invoice for a closed month, and a manual entry."""
    book.close(through=closed.plus(2))
    late = _write_table(
        book.path / "inputs" / "late-invoice.csv", [headings, (closed.plus(1), "supply", "48210.55", "INV-LATE")]
    )
    book.import_files(late, add=True, reason="A supplier's invoice came after the close")
    day, memo = closed.plus(3).last_day, "Pipeline refund received (illustrative)"
    entry: Rows = [
        ("entry", "date", "account", "amount", "memo"),
        ("JE-1", day, "pga.non-commodity.deferral", "-12500.00", memo),
        ("JE-1", day, "805.1", "12500.00", memo),
    ]
    book.post(_write_table(book.path / "inputs" / "manual-entry.csv", entry))


def _build_published(folder: Path, source: str, through: str) -> Book:
    """A utility's real figures. All its tables are imported, but the one that is kept to recheck."""
    for file in (Path(__file__).parent / source).iterdir():
        within = "inputs" if file.suffix == ".csv" else "" if file.name == "book.toml" else "filings"
        (folder / within).mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, folder / within / file.name)
    book = _open(folder)
    book.import_files(*sorted(file for file in (folder / "inputs").iterdir() if file.name != _TO_RECHECK))
    book.close(through=through)
    for filing in sorted(folder.glob("filings/*")):
        book.approve(filing)
    return book


def _write_reports(book: Book, has_filings: bool) -> None:
    folder = book.path / "reports"
    folder.mkdir()
    names = ["rollforward", "earnings-test", "filings"] if has_filings else ["rollforward"]
    for name in names:
        book.document(name).write(folder / f"{name}.xlsx")
    book.export_binder(folder / "binder.html")
    book.export_beancount(folder / "ledger.beancount")


def _look_ahead(book: Book) -> Path:
    """Returns the projection's page."""
    folder = book.path / "reports"
    projection = book.project(through="2028-12", assume="last-year", volumes_percent=-8)
    projection.write(folder / "projection.xlsx")
    projection.write(folder / "projection.html")
    book.document("classification").write(folder / "classification.xlsx")
    return folder / "projection.html"


def _prepare(folder: Path) -> None:
    if folder.exists() and not (folder / _MARK).is_file() and (not folder.is_dir() or any(folder.iterdir())):
        raise NotTheDemos(
            Problem.about(str(folder), "is not a folder that the demo made, so it is left alone.", "Name a new one.")
        )
    folder.mkdir(parents=True, exist_ok=True)
    (folder / _MARK).write_text("`trueup demo` made this folder, and builds its books afresh each time it runs.\n")
    for name in (*(example.template for example in EXAMPLES), _IDAHO, _EASTON):
        if (folder / name).exists():
            shutil.rmtree(folder / name)


def build_demo(folder: Path, tell: Callable[[str], None]) -> str:
    """Build the books, and return what to print."""
    _prepare(folder)
    for example in EXAMPLES:
        tell(f"Building {folder / example.template}: {example.name}, {example.first_month} to {example.last_closed}")
        _write_reports(_build(folder / example.template, example), has_filings=True)
    projection = _look_ahead(_open(folder / "cascade-wa"))
    tell(f"Building {folder / _IDAHO}: Avista's published figures for account 191000")
    idaho = _build_published(folder / _IDAHO, "idaho", through="2010-09")
    _write_reports(idaho, has_filings=False)
    tell(f"Building {folder / _EASTON}: Easton Utilities' year of gas costs, with its tariff written as formulas")
    _write_reports(_build_published(folder / _EASTON, "easton", through="2025-11"), has_filings=True)
    reports = folder / "oregon-pga" / "reports"
    return f"""{idaho.document("rollforward")}
Those are Avista's real figures, and each closing balance is the one that it filed. Easton's are real
too. The other books have their tariffs' real values, with illustrative volumes, costs and balances.

Open in a browser:  {reports / "binder.html"}
Open in Excel:      {reports / "rollforward.xlsx"}
The coming years:   {projection}

Then try:
  cd "{folder / "oregon-pga"}"
  trueup status
  trueup close 2026-01 --dry-run
  trueup explain pga.commodity.deferral 2025-12
  trueup project --through 2026-12 --assume last-year --gas-cost-percent 20
  trueup --book ../cascade-wa report classification --month 2026-06
  trueup --book ../avista-wa report earnings-test --to 2011-06
  trueup --book ../cascade-wa bill 503 --therms 80 --from 2026-02-15 --to 2026-03-17
  trueup --book ../{_EASTON} report account-191
  trueup recheck ../{_IDAHO}/inputs/{_TO_RECHECK}

To open these books in the workbench, run this here:
  trueup --book "{folder}" serve
"""


def add_examples(folder: Path, progress: Callable[[int, int], None], person: Person) -> None:
    """Put the example books beside whatever the folder has. Each appears only once it is whole."""
    person.acting_as(PREPARER, to="add the examples")
    started = count()
    with TemporaryDirectory(prefix=".examples-", dir=folder) as building:
        build_demo(Path(building), lambda _: progress(next(started), len(EXAMPLES) + 2))
        for book in (toml.parent for toml in Path(building).glob("*/book.toml")):
            if not (folder / book.name).exists():
                book.rename(folder / book.name)
