"""A projection or a classification as one HTML file, with no script."""

from pathlib import Path

from reports.binder import balance_chart
from reports.model import Report, Table, Text
from reports.render.html import templates_in


def page_html(report: Report) -> str:
    """Its first note heads the page."""
    templates = templates_in(Path(__file__).parent, Path(balance_chart.__file__).parent)
    shown = (part for part in report.shown() if part != Text(report.notes[0]))
    parts = [report.named(part) if isinstance(part, Table) else part for part in shown]
    return templates.get_template("page.html").render(report=report, parts=parts, drawing=balance_chart)
