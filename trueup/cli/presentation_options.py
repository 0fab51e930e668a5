"""What `export gl` and `tieout` share with the classification."""

from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any

import click

from trueup.cli.paths import FILE

more_filings_argument = click.argument("more_filings", nargs=-1, type=FILE, metavar="")


def all_filings(filing: tuple[Path, ...], more: tuple[Path, ...]) -> tuple[Path, ...]:
    """--filing takes several files, and click gives it only the first."""
    if more and not filing:
        raise click.UsageError(f"Got unexpected extra argument ({more[0]})")
    return filing + more


def presentation_options(about: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @more_filings_argument
        @click.option("--presentation", is_flag=True, help=about)
        @click.option("--filing", type=FILE, metavar="FILE", multiple=True, help="With it: these, as if approved.")
        @click.option("--seal", metavar="HASH", help="With it: the entries as at the seal that they printed.")
        @wraps(command)
        def run(*arguments: Any, filing: tuple[Path, ...], more_filings: tuple[Path, ...], **options: Any) -> None:
            command(*arguments, filing=all_filings(filing, more_filings), **options)

        return run

    return decorate
