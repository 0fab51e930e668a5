"""`trueup serve`."""

from contextlib import suppress
from pathlib import Path

import click

from trueup.book import Book
from trueup.cli.output import complain, say
from trueup.cli.paths import FILE


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="Otherwise any that is free.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.option("--team", type=FILE, metavar="FILE", help="Serve a team, whose people sign in, by these settings.")
@click.pass_obj
def serve(book: Book, port: int | None, no_browser: bool, team: Path | None) -> None:
    """Open the workbench in a browser, for this book or for each one in this folder."""
    import gc

    if team and port is not None:
        raise click.UsageError(f"--port is for one computer. For a team, set listen in {team}.")
    gc.set_threshold(50_000)  # it runs for days, so it collects sooner than a command does
    if team:
        _for_a_team(book.path, team)
    else:
        _for_this_computer(book.path, port, no_browser)


def _for_this_computer(folder: Path, port: int | None, no_browser: bool) -> None:
    import webbrowser

    from trueup.web.server import LocalServer

    server = LocalServer(folder, port)
    say(f"{server.door.address}\n")
    complain("That address works once. To stop, press Quit on any page, or Ctrl+C here.")
    if not no_browser:
        webbrowser.open(server.door.address)
    with suppress(KeyboardInterrupt):
        server.run()


def _for_a_team(folder: Path, settings: Path) -> None:
    import logging
    import signal

    from trueup.web.team.server import team_server

    # Only our own log says more than warnings: the libraries' would hold what is sent to the provider.
    logging.basicConfig(format="%(asctime)s %(message)s")
    logging.getLogger("trueup").setLevel(logging.INFO)
    server, address = team_server(folder, settings)
    signal.signal(signal.SIGTERM, lambda *_: server.stop())
    say(f"{address}/\n")
    with suppress(KeyboardInterrupt):
        server.run()
