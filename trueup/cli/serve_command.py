"""`trueup serve`."""

from contextlib import suppress

import click

from trueup.book import Book
from trueup.cli.output import complain, say


@click.command()
@click.option("--port", type=click.IntRange(0, 65535), metavar="N", help="Otherwise any that is free.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@click.pass_obj
def serve(book: Book, port: int | None, no_browser: bool) -> None:
    """Open the workbench in a browser, for this book or for each one in this folder."""
    import gc
    import webbrowser

    from trueup.web.server import Server

    gc.set_threshold(50_000)  # it runs for days, so it collects sooner than a command does
    server = Server(book.path, port)
    say(f"{server.door.address}\n")
    complain("That address works once. To stop, press Quit on any page, or Ctrl+C here.")
    if not no_browser:
        webbrowser.open(server.door.address)
    with suppress(KeyboardInterrupt):
        server.run()
