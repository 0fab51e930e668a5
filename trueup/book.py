"""The Python interface. Each method does what the command of the same name does, and loads only what it needs."""

import os
from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Concatenate, ParamSpec

from trueup.outputs import check_output, own_files, paths_among
from trueup.result import Result, exact_decimals

if TYPE_CHECKING:
    import pandas as pd

    from reports.model import Report
    from trueup.folder import Folder

Arguments = ParamSpec("Arguments")
File = str | os.PathLike[str]
Figure = Decimal | int | str


def _paths(files: File | Sequence[File] | None) -> list[Path]:
    return [Path(each) for each in ([files] if isinstance(files, str | os.PathLike) else files or ()) if each]


class Book:
    """A folder with book.toml in it. Months are written `2025-03`. Whatever cannot be done raises `Refused`."""

    def __init__(self, path: File = ".", *, database_url: str | None = None) -> None:
        self.path = Path(path)
        self._database_url = database_url

    @property
    def _folder(self) -> "Folder":
        """A fresh one for each call, so that book.toml is read as it is now."""
        from trueup.folder import Folder

        return Folder(self.path, self._database_url)

    @property
    def _own_files(self) -> list[Path]:
        return own_files(self.path, self._database_url)

    def _run(
        self,
        action: "Callable[Concatenate[Folder, Arguments], Report]",
        *arguments: Arguments.args,
        **options: Arguments.kwargs,
    ) -> Result:
        folder = self._folder
        with exact_decimals():
            report = action(folder, *arguments, **options)
        report.warnings = [*folder.database.notices, *report.warnings]
        given = paths_among([*arguments, *options.values()])
        return Result(report, folder.database.again, own=self._own_files, given=given)

    @classmethod
    def init(cls, path: File, template: str, *, name: str | None = None, first_month: str | None = None) -> "Book":
        """Start a book from a template."""
        from trueup.actions.start import init

        init(Path(path), template, name=name, first_month=first_month)
        return cls(path)

    def check(self) -> Result:
        """Read book.toml alone. Each problem of its refusal has its line."""
        from trueup.actions.check import check

        return self._run(check)

    def status(self) -> Result:
        from trueup.actions.status import status

        return self._run(status)

    def import_files(
        self,
        *files: File,
        replace: bool = False,
        add: bool = False,
        reason: str | None = None,
        dry_run: bool = False,
        progress: Callable[[int, int], None] | None = None,
    ) -> Result:
        """Store input tables, all or none. `progress` is told the bytes read of a register, and its size."""
        from trueup.actions.import_files import import_files

        paths = [Path(file) for file in files]
        return self._run(
            import_files, paths, replace=replace, add=add, reason=reason, dry_run=dry_run, progress=progress
        )

    def close(
        self,
        month: str | None = None,
        *,
        through: str | None = None,
        restate: str | None = None,
        new_rules: bool = False,
        dry_run: bool = False,
        submission: int | None = None,
    ) -> Result:
        """Close the open month, or each month through another, all or none. Under review, this signs it."""
        from trueup.actions.close import close

        return self._run(
            close, month, through=through, restate=restate, new_rules=new_rules, dry_run=dry_run, submission=submission
        )

    def submit(self, month: str, *, restate: str | None = None, new_rules: bool = False) -> Result:
        """Hand the open month to a second person."""
        from trueup.actions.submit import submit

        return self._run(submit, month, restate=restate, new_rules=new_rules)

    def send_back(self, month: str, *, reason: str) -> Result:
        from trueup.actions.submit import send_back

        return self._run(send_back, month, reason=reason)

    def note(self, account: str, month: str, text: str) -> Result:
        from trueup.actions.note import note

        return self._run(note, account, month, text)

    def attach(self, file: File, *, to: str | int, month: str | None = None) -> Result:
        """Keep a file with an account, or with an entry by its number."""
        from trueup.actions.attach import attach

        return self._run(attach, Path(file), to=to, month=month)

    def post(self, file: File, *, dry_run: bool = False) -> Result:
        """Post manual entries from a table or a beancount file."""
        from trueup.actions.post import post

        return self._run(post, Path(file), dry_run=dry_run)

    def reverse(self, entry: int, *, reason: str, dry_run: bool = False) -> Result:
        from trueup.actions.reverse import reverse

        return self._run(reverse, entry, reason=reason, dry_run=dry_run)

    def filing(self, file: File) -> Result:
        """Compute a filing, and change nothing."""
        from trueup.actions.filing import show

        return self._run(show, Path(file))

    def accrue(self, file: File, *, reason: str | None = None) -> Result:
        from trueup.actions.filing import record

        return self._run(record, Path(file), "accrue", False, reason)

    def approve(self, file: File, *, replace: bool = False, reason: str | None = None) -> Result:
        from trueup.actions.filing import record

        return self._run(record, Path(file), "approve", replace, reason)

    def withdraw(self, file: File, *, reason: str | None = None) -> Result:
        from trueup.actions.filing import withdraw

        return self._run(withdraw, Path(file), reason)

    def project(
        self,
        *files: File,
        through: str,
        assume: str | None = None,
        volumes_percent: Figure | None = None,
        gas_cost_percent: Figure | None = None,
        interest_percent: Figure | None = None,
    ) -> Result:
        """Close the coming months in memory. Each file counts as imported, or as approved if it is a filing's."""
        from trueup.actions.project import project

        return self._run(
            project,
            through,
            [Path(file) for file in files],
            assume=assume,
            volumes_percent=volumes_percent,
            gas_cost_percent=gas_cost_percent,
            interest_percent=interest_percent,
        )

    def report(
        self,
        name: str,
        *,
        start: str | None = None,
        end: str | None = None,
        account: str | None = None,
        by: str | None = None,
        filing: File | Sequence[File] | None = None,
        schedule: str | None = None,
        therms: Figure | None = None,
        seal: str | None = None,
    ) -> "pd.DataFrame":
        """A report's rows and columns, as in its CSV, with each figure a `Decimal`."""
        return self.document(
            name,
            start=start,
            end=end,
            account=account,
            by=by,
            filing=filing,
            schedule=schedule,
            therms=therms,
            seal=seal,
        ).to_frame()

    def document(
        self,
        name: str,
        *,
        start: str | None = None,
        end: str | None = None,
        account: str | None = None,
        by: str | None = None,
        filing: File | Sequence[File] | None = None,
        schedule: str | None = None,
        therms: Figure | None = None,
        seal: str | None = None,
    ) -> Result:
        """The same report, ready to print or to write in any format."""
        from trueup.actions.report import report

        return self._run(
            report,
            name,
            start=start,
            end=end,
            account=account,
            by=by,
            filings=_paths(filing),
            schedule=schedule,
            therms=therms,
            seal=seal,
        )

    def explain(self, what: str | int, month: str | None = None, *, depth: int | None = None) -> Result:
        """Trace an account's balance in a month, or an entry by its number."""
        from trueup.actions.explain import explain

        return self._run(explain, what, month, depth=depth)

    def verify(self, *, seal: str | None = None) -> Result:
        from trueup.actions.verify import verify

        return self._run(verify, seal)

    def tieout(
        self,
        file: File,
        *,
        account: str | None = None,
        month: str | None = None,
        presentation: bool = False,
        filing: File | Sequence[File] | None = None,
        seal: str | None = None,
        keep: bool = False,
    ) -> Result:
        from trueup.actions.tieout import tieout

        return self._run(tieout, Path(file), account, presentation, _paths(filing), seal, month, keep)

    @staticmethod
    def recheck(file: File) -> Result:
        """Recompute someone else's roll-forward. It needs no book."""
        from trueup.actions.recheck import recheck

        with exact_decimals():
            return Result(recheck(Path(file)), given=[Path(file)])

    def bill(
        self,
        schedule: str,
        *,
        therms: Figure,
        start: date | str,
        end: date | str,
        contract_demand: Figure | None = None,
        minimum: Figure | None = None,
    ) -> Result:
        from trueup.actions.bill import bill

        return self._run(
            bill, schedule, therms=therms, start=start, end=end, contract_demand=contract_demand, minimum=minimum
        )

    def deficiency(self, file: File, *, minimum_therms: Figure | None = None) -> Result:
        """The annual deficiency bill, from a customer's year of bills."""
        from trueup.actions.deficiency import deficiency

        return self._run(deficiency, Path(file), minimum_therms)

    def export_gl(
        self,
        month: str,
        *,
        summed: bool = False,
        presentation: bool = False,
        filing: File | Sequence[File] | None = None,
        seal: str | None = None,
    ) -> Result:
        from trueup.actions.export import gl

        return self._run(gl, month, summed, presentation, _paths(filing), seal)

    def export_beancount(self, path: File) -> None:
        from ledger.files import write_whole
        from trueup.actions.export import beancount

        check_output(Path(path), self._own_files)
        with beancount(self._folder) as parts:
            write_whole(Path(path), parts)

    def export_binder(
        self,
        path: File,
        *,
        start: str | None = None,
        end: str | None = None,
        progress: Callable[[int, int], None] | None = None,
    ) -> None:
        """Of the whole book, or of those months. `progress` is told how much is done, and of how much."""
        from ledger.files import write_whole
        from trueup.actions.export import binder

        check_output(Path(path), self._own_files)
        with binder(self._folder, start, end, progress) as parts:
            write_whole(Path(path), parts)

    def stored_file(self, which: str) -> bytes:
        """An imported file, by its name, its SHA-256 or its record's number."""
        from trueup.actions.export import stored_file

        return stored_file(self._folder, which)

    def backup(self, path: File) -> Result:
        from trueup.actions.backup import backup

        return self._run(backup, Path(path))

    def restore(self, path: File) -> Result:
        """Fill this book's empty database from a backup."""
        from trueup.actions.restore import restore

        return self._run(restore, Path(path))
