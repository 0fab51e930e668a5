"""The annual deficiency bill."""

from accounts.calculation.choices import CHOICES
from accounts.tariff.book_toml import Tariff
from ledger.formula_text import with_numbers
from ledger.workings import Working
from reports.model import Heading, Masthead, Report, Row, Subtotal, Table, Text, capital
from reports.step_figures import readable


def deficiency_report(tariff: Tariff, found: list[tuple[str, str, Working, list[str]]]) -> Report:
    """Each of `found` is an account, its schedule, the steps and their notes."""
    rows: list[Row] = []
    shown: list[Table | Text] = []
    choices = set()
    for account, schedule, working, notes in found:
        lines: list[Row] = []
        subject = None
        for step in working.steps.values():
            value, how = readable(step.value, step.unit), with_numbers(step.formula)
            rows.append((account, schedule, step.subject, step.label, value, how, step.cite))
            if step.subject != subject:
                subject = step.subject
                lines.append(Heading(subject.capitalize()))
            line = (capital(tariff.unit.worded(step.label)), value, how)
            lines.append(Subtotal(line) if step.label.startswith(("total", "to pay")) else line)
            choices.add(step.choice)
        title = f"Schedule {schedule} ({tariff.rate_schedules[schedule].cite})"
        if account:
            title = f"Account {account}, {title}"
        shown += [Table("steps", ("step", "value", "calculation"), lines, title), *map(Text, notes)]
    table = Table("rows", ("account", "schedule", "part", "step", "value", "calculation", "cite"), rows)
    ours = [f"Our choice: {tariff.unit.worded(CHOICES[choice])}" for choice in sorted(choices - {""})]
    return Report(
        "Annual deficiency",
        Masthead(tariff.name),
        [table],
        ours,
        lambda: shown,
        {"remarks": [note for *_, notes in found for note in notes]},
    )
