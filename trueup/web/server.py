"""The workbench's server."""

import socket
import threading
from contextlib import suppress
from pathlib import Path

from waitress.server import create_server

from ledger.errors import Refused
from trueup.web.app import create_app
from trueup.web.bench import Bench
from trueup.web.guard import Door, Guard
from trueup.web.shelf import Shelf
from trueup.web.uploads import MOST_BYTES

_THREADS = 12
_LAST_PAGE_SECONDS = 0.5  # for the page that says it has stopped


def listening_on(host: str, port: int, remedy: str) -> socket.socket:
    try:
        return socket.create_server((host, port))
    except OSError as error:
        raise Refused(f"Port {port} cannot be used: {error.strerror}.", remedy=remedy) from None


class Server:
    def __init__(self, shelf: Shelf, door: Guard, listening: socket.socket, scheme: str = "http") -> None:
        """`scheme` is the browser's. No header of a proxy's is trusted."""
        self._stopping = threading.Event()
        self.bench = Bench(shelf, self._quit_soon)
        self._waitress = create_server(
            create_app(self.bench, door),
            sockets=[listening],
            threads=_THREADS,
            max_request_body_size=MOST_BYTES + 2**20,  # a little more, so that our own page says why
            ident="Trueup",
            url_scheme=scheme,
        )

    def _quit_soon(self) -> None:
        threading.Timer(_LAST_PAGE_SECONDS, self.stop).start()

    def stop(self) -> None:
        self._stopping.set()

    def run(self) -> None:
        """Until it is stopped. Work that has begun is finished first."""
        threading.Thread(target=self._serve, daemon=True).start()
        try:
            # Windows delivers Ctrl+C only between waits.
            while not self._stopping.wait(0.2):
                pass
            for each in self.bench.everyones():
                each.works.wait_for_all()
        finally:
            for each in self.bench.everyones():
                each.uploads.delete_all()
            self._waitress.close()

    def _serve(self) -> None:
        with suppress(OSError, ValueError):  # its socket is closed under it
            self._waitress.run()


class LocalServer(Server):
    """For this computer alone. With no port, it takes any that is free."""

    def __init__(self, folder: Path, port: int | None = None) -> None:
        shelf = Shelf(folder)
        shelf.require_usable()
        listening = listening_on("127.0.0.1", port or 0, remedy="Give another, or none.")
        self.door = Door(listening.getsockname()[1])
        super().__init__(shelf, self.door, listening)
