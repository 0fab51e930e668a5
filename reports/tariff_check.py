"""What a sound book.toml says: each mechanism's steps with their citations, and the inputs that it will need."""

from collections.abc import Iterator

from accounts.formulas.doubts import doubts
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff import percent_doubts
from accounts.tariff.book_toml import Tariff
from accounts.tariff.needs import needs
from ledger.errors import counted
from reports.model import Masthead, Report, Row, Table, Text

_STEPS = ("mechanism", "part", "step", "formula", "from", "until", "cite")
_INPUTS = ("mechanism", "table", "column", "unit", "note")


def _steps(mechanism: Mechanism) -> Iterator[Row]:
    for name, formula in mechanism.IN_WORDS.items():
        yield mechanism.name, "monthly", name, formula, "", "", mechanism.cite
    for part, steps in (("monthly", mechanism.monthly_steps), ("annual", mechanism.annual)):
        for name, step in steps.items():
            for item in step.dated:
                dates = (str(day or "") for day in (item.start, item.until))
                yield mechanism.name, part, name, " ".join(item.value.text.split()), *dates, item.cite or step.cite


def tariff_check(tariff: Tariff, blanks: list[str]) -> Report:
    mechanisms = tariff.mechanisms.values()
    steps = Table("steps", _STEPS, [row for each in mechanisms for row in _steps(each)])
    needed = ((each.name, need) for each in mechanisms for need in needs(each))
    inputs = Table(
        "inputs", _INPUTS, [(name, *need._replace(unit=tariff.unit.worded(need.unit))) for name, need in needed]
    )
    verdict = "book.toml has no mistakes."
    if blanks:
        verdict = f"book.toml has no mistakes, but no month can close while it has {counted(len(blanks), 'blank')}."

    def layout() -> Iterator[Table | Text]:
        yield Text(verdict)
        for each in mechanisms:
            yield Text(f"{each.name} ({each.kind}): {each.cite}. Groups: {', '.join(each.all_groups)}.")
            for table, title in ((steps, "Steps"), (inputs, "Inputs that it needs")):
                rows = [row[1:] for row in table.rows if row[0] == each.name]
                yield Table(table.name, table.columns[1:], rows, title, keys=2, if_used=("from", "until", "note"))

    warnings = [*blanks, *(warning for each in mechanisms for warning in doubts(each))]
    warnings += [warning for warning in percent_doubts.in_tariff(tariff) if warning not in warnings]
    return Report(
        "Check of book.toml",
        Masthead(tariff.name),
        [steps, inputs],
        layout=lambda: list(layout()),
        warnings=warnings,
        sheets=lambda: [steps, Text(verdict), inputs],
    )
