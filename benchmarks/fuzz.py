"""`python -m benchmarks.fuzz TARGET [CORPUS] -max_total_time=60 -timeout=20` fuzzes with atheris, which you install.

A target is `formula`, `book` or `close`. Anything but a result or a refusal is a finding.
"""

import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["accounts"]):
    # A book would load these later, and so without coverage.
    import accounts.filings.request
    import accounts.tariff.mistakes  # noqa: F401
    from accounts.formulas.parsing import parse
    from accounts.formulas.syntax import FUNCTIONS
    from tests.support.books import write
    from tests.support.formula_books import filing, formula_book, formula_toml
    from trueup import Book, Refused

SCRATCH = Path(tempfile.mkdtemp())
NUMBERS = ["0", "1", "2", "7", "0.005", "1e-30", "1e11", "1e30", "TRUE", "share"]
MONTHLY = ["customers", "billed_therms", "calendar_therms", "use", "a", "b", "deferred"]
ANNUAL = ["year_balance", "carried_in", "residual", "present_rate", "forecast_therms", "income", "c", "requested"]
SIGNS = ["+", "-", "*", "/", "<", "=", ">="]
WORDS = [*NUMBERS, *MONTHLY, *SIGNS, *(f"{name}(" for name in FUNCTIONS), *"(),% .", "1e"]
VALUES = f"share = [{{ value = 0.3 }}, {{ from = 2025-12-10, value = 0 }}]\nuse = {list(range(12))}"


def formula(data: bytes) -> None:
    """Half of the bytes stand for words of the language."""
    worded = "".join(WORDS[byte % len(WORDS)] if byte > 127 else chr(byte) for byte in data)
    for text in (worded, data.decode(errors="replace")):
        tree, mistakes = parse(text)
        assert tree or mistakes
        assert all(0 <= each.at <= len(text) and each.cause and each.remedy for each in mistakes)
        assert mistakes or len(tree.written) > 1900 or parse(tree.written).tree.written == tree.written


def book(data: bytes) -> None:
    """The bytes are book.toml, so give it a corpus of those."""
    with suppress(Refused):
        str(Book(write(SCRATCH / "text", "book.toml", data).parent).check())
        close_under(data)


def written(take: atheris.FuzzedDataProvider, names: list[str], depth: int = 5) -> str:
    """A well-formed formula. Under YTD and PRIOR it may read later steps."""
    shape = take.ConsumeIntInRange(0, 4) if depth else 0
    if shape < 2:
        return take.PickValueInList(NUMBERS if shape else names)
    if shape == 2:
        return f"({written(take, names, depth - 1)} {take.PickValueInList(SIGNS)} {written(take, names, depth - 1)})"
    name = take.PickValueInList(list(FUNCTIONS))
    is_annual = names[0] in ANNUAL
    if name == "YTD_BEFORE" or (name == "YTD" and is_annual):
        names = MONTHLY
    first = (ANNUAL if is_annual else MONTHLY) if name == "PRIOR" else names
    count = min(FUNCTIONS[name].most, 3)
    return f"{name}({', '.join(written(take, names if at else first, depth - 1) for at in range(count))})"


def close(data: bytes) -> None:
    take = atheris.FuzzedDataProvider(data)
    monthly = [f'{name} = "{written(take, MONTHLY[:at])}"' for at, name in enumerate(MONTHLY) if at > 3]
    acting = take.PickValueInList(["written_off", "shared", "earnings_deferred", "cap", "floor", "rate"])
    annual = [f'c = "{written(take, ANNUAL[:6])}"', f'{acting} = "{written(take, ANNUAL[:7])}"']
    parts = {"monthly": "\n".join(monthly), "annual": "\n".join(annual), "values": VALUES, "year_ends": [1, 12]}
    close_under(formula_toml(first_month="2025-12", inputs='income = { by = "filing" }', **parts).encode())


def close_under(text: bytes) -> None:
    """Two months and two filings, so that PRIOR has something to read."""
    with suppress(Refused):
        book = Book(shutil.copytree(SCRATCH / "imported", SCRATCH / "book", dirs_exist_ok=True))
        write(book, "book.toml", text)
        for month, effective in (("2025-12", "2026-01"), ("2026-01", "2026-02")):
            book.close(month)
            str(book.explain("m.small", month))
            filed = book.approve(filing(book, "figures = { income = 1000 }", month, effective))
        filed.render("xlsx")
        book.verify()


if __name__ == "__main__":
    formula_book(SCRATCH / "imported", first_month="2025-12")
    try:
        atheris.Setup([sys.argv[0], *sys.argv[2:]], globals()[sys.argv[1]])
        atheris.Fuzz()
    finally:
        shutil.rmtree(SCRATCH)
