"""`trueup demo`."""

from pathlib import Path

import click

from trueup.cli.output import FILE, complain, to_stdout


@click.command()
@click.argument("folder", type=FILE, default="trueup-demo", metavar="[DIR]")
def demo(folder: Path) -> None:
    """Build the example books, and write their reports."""
    from trueup.demo.building import build_demo

    to_stdout([build_demo(folder, complain).encode()])
