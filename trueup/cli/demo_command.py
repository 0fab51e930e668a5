"""`trueup demo`."""

from pathlib import Path

import click

from trueup.cli.output import complain, say
from trueup.cli.paths import PATH


@click.command()
@click.argument("folder", type=PATH, default="trueup-demo", metavar="[DIR]")
def demo(folder: Path) -> None:
    """Build the example books, and write their reports."""
    from trueup.demo.building import NotTheDemos, build_demo

    try:
        say(build_demo(folder, complain))
    except NotTheDemos as refusal:
        # Only the command builds a demo, so the remedy is worded here.
        complain(f"{refusal.heading.cause} Name a new one: `trueup demo DIR`.")
        click.get_current_context().exit(1)
