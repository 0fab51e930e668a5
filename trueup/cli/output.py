"""What the commands share: --format and -o, and where results, warnings and errors go."""

import io
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import wraps
from pathlib import Path
from typing import Any

import click

from ledger.errors import NextStep, Refused
from ledger.months import Month
from trueup.cli.paths import PATH, all_matches
from trueup.outputs import check_output, own_files, paths_among
from trueup.result import ENDINGS, FORMATS, Result

_CSV = ("csv", "excel-csv")
dry_run_option = click.option("--dry-run", is_flag=True, help="Show the result, and store nothing.")
output_option = click.option("-o", "--output", type=PATH, metavar="FILE", help="Write to this file.")


class _AMonth(click.ParamType):  # type: ignore[type-arg]
    name = "month"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        try:
            return Month.parse(value)
        except Refused as refusal:
            self.fail(str(refusal), param, ctx)


MONTH = _AMonth()


def complain(message: str) -> None:
    from reports.render.text import printable

    click.echo(printable(message), err=True)


def to_stdout(parts: Iterable[bytes]) -> None:
    sys.stdout.flush()
    sys.stdout.buffer.writelines(parts)
    sys.stdout.buffer.flush()


def say(message: str) -> None:
    """Print it as a result is printed: in UTF-8, whatever the code page."""
    from reports.render.text import printable

    to_stdout([printable(message).encode(errors="backslashreplace")])


def escape_what_cannot_print() -> None:
    """Click prints help and usage errors in the code page, which may lack a letter of a name."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")


def _chosen(format_: str | None, output: Path | None, default: str, offered: list[str]) -> str:
    endings = {ending: name for ending, name in ENDINGS.items() if name in offered}
    by_ending = endings.get(output.suffix.lower()) if output else None
    if format_ and by_ending not in (None, "table", "csv" if format_ in _CSV else format_):
        raise click.UsageError(f"--format {format_} does not agree with the ending of {output}. Give only one of them.")
    if output and output.suffix and not format_ and not by_ending:
        raise click.UsageError(
            f"The ending of {output} names no format. Give --format, or end it in {', '.join(endings)}."
        )
    if format_ == "xlsx" and output is None and sys.stdout.isatty():
        raise click.UsageError("A workbook cannot be shown here. Name a file with -o, as in -o report.xlsx.")
    if format_:
        return format_
    # A .txt file says nothing of what is in it.
    return default if by_ending is None or by_ending == "table" else by_ending


def prints(
    default: str = "table", stores: bool = False, html: bool = False
) -> Callable[[Callable[..., Result]], Callable[..., None]]:
    """Give a command --format and -o, and print the result that it returns."""
    offered = [name for name in FORMATS if html or name != "html"]

    def decorate(command: Callable[..., Result]) -> Callable[..., None]:
        @click.option(
            "--format",
            "format_",
            type=click.Choice(offered),
            help=f"Otherwise the file's ending, or {default}.",
        )
        @output_option
        @wraps(command)
        def run(*arguments: Any, format_: str | None, output: Path | None, **options: Any) -> None:
            chosen = _chosen(format_, output, default, offered)
            if output:
                book = click.get_current_context().obj
                check_output(output, own_files(book.path), all_matches(paths_among(options.values())))
            result = command(*arguments, **options)
            try:
                _show(result, chosen, output)
            except (Refused, OSError) as error:
                if not stores or isinstance(error, BrokenPipeError):
                    raise
                raise Refused(
                    "The command did its work, but could not write its result.",
                    remedy=NextStep(f"`trueup report log` shows what is stored. {error}", "report", {"name": "log"}),
                ) from None
            if stores and result.seal and (output or chosen in _CSV):
                complain(f"Seal: {result.seal}")
            if not result.ok:
                click.get_current_context().exit(1)

        return run

    return decorate


def _show(result: Result, format_: str, output: Path | None) -> None:
    if output:
        with progress_bar("Making the workbook") as progress:
            result.write(output, format_, progress=progress)
    else:
        width = min(max(shutil.get_terminal_size().columns, 60), 160) if sys.stdout.isatty() else 100
        to_stdout([result.render(format_, width=width)])
    # A CSV file has no place for notes, and those of a receipt or a check must not be lost.
    if format_ in _CSV:
        for note in result.notes:
            complain(note)
    for warning in result.warnings:
        complain(f"Warning: {warning}")
    if output:
        complain(f"Wrote {output}.")


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None] | None]:
    """A bar that appears, on a terminal only, once there is progress to report."""
    with ExitStack() as stack:
        bars: list[Any] = []

        def advance(done: int, size: int) -> None:
            if not bars:
                bars.append(stack.enter_context(click.progressbar(length=100, label=label, file=sys.stderr)))
            bars[0].update(100 * done // max(size, 1) - bars[0].pos)

        yield advance if sys.stderr.isatty() else None
