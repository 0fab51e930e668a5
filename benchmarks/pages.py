"""The workbench's pages, from a real server on loopback."""

import os
import statistics
import subprocess
import time
import urllib.request
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from http.cookiejar import CookieJar
from itertools import chain
from pathlib import Path

from benchmarks.timing import ENVIRONMENT, TRUEUP, Cost, heading, measure, row

PAGES = {
    "Month": "",
    "Review": "review",
    "Balances": "balances",
    "A balance, explained": "accounts/{account}/{month}",
    "Filings": "filings",
    "Tariff": "tariff",
    "Log": "log",
    "The roll-forward, as it opens": "reports/rollforward",
    "The trial balance": "reports/trial-balance",
    "The close package": "reports/close-package",
    "The earnings test, as it opens": "reports/earnings-test",
    "The classification": "reports/classification",
    "The projection, as it opens": "projection",
}


class Served:
    def __init__(self, address: str) -> None:
        cookies = urllib.request.HTTPCookieProcessor(CookieJar())
        self.browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), cookies)
        self.book = self.browser.open(address).url

    def seconds(self, request: str | urllib.request.Request) -> float:
        """Until the page is there, and not its progress."""
        began = time.perf_counter()
        while b"data-working" in (response := self.browser.open(request)).read():
            request = response.url
        return time.perf_counter() - began

    def upload(self, path: Path) -> float:
        start = f'--end\r\nContent-Disposition: form-data; name="files"; filename="{path.name}"\r\n\r\n'.encode()
        end = b"\r\n--end--\r\n"
        headers = {
            "Sec-Fetch-Site": "same-origin",
            "Content-Type": "multipart/form-data; boundary=end",
            "Content-Length": str(len(start) + path.stat().st_size + len(end)),
        }
        with path.open("rb") as file:
            body = chain([start], iter(lambda: file.read(2**20), b""), [end])
            return self.seconds(urllib.request.Request(f"{self.book}import", body, headers))


@contextmanager
def serving(folder: Path, url: str = "") -> Iterator[tuple[Served, subprocess.Popen[str]]]:
    with subprocess.Popen(
        [TRUEUP, "serve", "--no-browser"],
        cwd=folder,
        env=ENVIRONMENT | {"TRUEUP_DATABASE_URL": url},
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
    ) as server:
        try:
            yield Served(server.stdout.readline().strip()), server
        finally:
            server.terminate()


def time_pages(folder: Path, account: str, month: str, url: str = "", people: int = 1) -> None:
    """A note changes the book, so that each page must be made again. With several people, the slowest counts."""
    heading("Page", "After a change to the book", "Until the next")
    with serving(folder, url) as (served, _), ThreadPoolExecutor(people) as pool:
        for name, page in PAGES.items():
            addresses, rounds = [served.book + page.format(account=account, month=month)] * people, []
            for _ in range(3):
                measure(
                    folder, "env", f"TRUEUP_DATABASE_URL={url}", TRUEUP, "note", account, month, time.time(), runs=1
                )
                rounds.append([max(pool.map(served.seconds, addresses)) for _ in range(2)])
            row(name, *(f"{statistics.median(each):.2f} s" for each in zip(*rounds, strict=True)))


def time_upload(folder: Path, bills: int) -> None:
    heading("Bills", "From sending to the receipt", "The Log page meanwhile: median, slowest")
    with serving(folder) as (served, server), ThreadPoolExecutor() as pool:
        upload, others = pool.submit(served.upload, folder / "register.csv"), []
        while not upload.done():
            others.append(served.seconds(f"{served.book}log"))
            time.sleep(0.2)
        server.terminate()
        cost = Cost(upload.result(), os.wait4(server.pid, 0)[2].ru_maxrss // 2**10)
    row(f"{bills:,}", cost, f"{statistics.median(others):.2f} s, {max(others):.2f} s")
