"""The `trueup` command. It parses arguments and prints; `Book` does the work."""

import atexit
import gc
import os
import sys
from pathlib import Path
from typing import Any

import click

from ledger.errors import Refused
from ledger.release import VERSION
from trueup.book import Book
from trueup.cli.backup_command import backup
from trueup.cli.bill_command import bill
from trueup.cli.check_command import check
from trueup.cli.close_command import close
from trueup.cli.deficiency_command import deficiency
from trueup.cli.demo_command import demo
from trueup.cli.explain_command import explain
from trueup.cli.export_command import export
from trueup.cli.filing_command import filing
from trueup.cli.import_command import import_
from trueup.cli.init_command import init
from trueup.cli.output import complain, escape_what_cannot_print
from trueup.cli.paths import PATH
from trueup.cli.post_command import post
from trueup.cli.project_command import project
from trueup.cli.recheck_command import recheck
from trueup.cli.report_command import report
from trueup.cli.restore_command import restore
from trueup.cli.reverse_command import reverse
from trueup.cli.review_commands import attach, note, send_back, submit
from trueup.cli.serve_command import serve
from trueup.cli.status_command import status
from trueup.cli.tieout_command import tieout
from trueup.cli.verify_command import verify


class _Commands(click.Group):
    def main(self, *arguments: Any, **options: Any) -> Any:
        # A command makes many small objects and few cycles. At its usual pace, the collector takes a third of the time.
        gc.set_threshold(500_000)
        atexit.register(gc.freeze)
        escape_what_cannot_print()
        # Click would expand every argument, and a reason of "~5,000 therms" would be sealed as a path.
        options["windows_expand_args"] = False
        return super().main(*arguments, **options)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except Refused as refusal:
            complain(str(refusal))
        except BrokenPipeError:
            # The reader has gone, as `head` does. Python must not flush to it again on exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        except OSError as error:
            complain(
                f"{error.filename or 'The output'} could not be used: {error.strerror}. Mend that, then see where "
                "the book stands with `trueup status`."
            )
        except MemoryError:
            complain(
                "There is not enough memory for this. Nothing is half stored. Split the file, or ask for fewer months."
            )
        ctx.exit(1)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.option(
    "--book",
    "folder",
    envvar="TRUEUP_BOOK",
    default=".",
    metavar="DIR",
    type=PATH,
    help="The book's folder. Otherwise TRUEUP_BOOK, or the current folder.",
)
@click.version_option(VERSION)
@click.pass_context
def main(context: click.Context, folder: Path) -> None:
    """A double-entry regulatory ledger for gas utilities.

    New here? Run `trueup demo`. Each month: import, status, close --dry-run, close.
    """
    context.obj = Book(folder)


# In the order of --help.
for command in (
    demo,
    serve,
    init,
    check,
    import_,
    status,
    close,
    submit,
    send_back,
    note,
    attach,
    post,
    reverse,
    filing,
    project,
    report,
    explain,
    verify,
    recheck,
    tieout,
    export,
    bill,
    deficiency,
    backup,
    restore,
):
    main.add_command(command)
