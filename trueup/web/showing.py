"""What the templates may ask: names, links, and what the last form came to."""

import re
import secrets
from functools import cached_property
from itertools import takewhile
from typing import Any
from urllib.parse import quote, urlencode

from flask import g, request, url_for
from markupsafe import Markup, escape
from werkzeug.routing import BuildError

from accounts.chart.sub_accounts import balancing, is_sub_account
from accounts.chart.titles import account_names
from accounts.outlook.coming_filings import FilingNeeded
from accounts.settings.units import THERMS
from accounts.tariff.book_toml import HAS_BLANKS
from ledger.errors import NextStep, Problem, Refused
from ledger.months import Month
from ledger.people import PREPARER, Person
from ledger.records import Account
from reports.model import Row, Table, Text
from reports.wording.names import Names
from trueup.views.signing import month_they_could_sign
from trueup.web.bench import bench, person
from trueup.web.shown import Shown
from trueup.web.wording.messages import in_page_words
from trueup.web.work import Work

_ENTRY = re.compile(r"Entry (\d+),")
_IN_THE_WORKBOOK = re.compile(r"Its formula is in (the roll-forward's workbook for (\d{4}-\d\d) to (\d{4}-\d\d))\.")
_TO_PASTE = re.compile(r"[Pp]aste (these )?into book\.toml")
# In a page that several people are given. Nobody's text can hold them, since they are never sent.
ONCE_GOES_HERE, NAME_GOES_HERE = secrets.token_hex(16), secrets.token_hex(16)


class Page:
    """One for each request, as `page` in every template."""

    def __init__(self, shows_toml: bool = False) -> None:
        self.shows_toml = shows_toml

    @property
    def person(self) -> Person:
        return person()

    @cached_property
    def last(self) -> Work | None:
        """What the form that led here came to."""
        work = bench().works.get(request.args.get("after", ""))
        return work if work and work.finished.is_set() else None

    def typed(self, name: str, otherwise: object = "", index: int = 0) -> object:
        """A refused form keeps what was typed."""
        if self.last and self.last.refusal and name in self.last.typed:
            return next(iter(self.last.typed[name][index:]), "")
        return next(iter(request.args.getlist(name)[index:]), otherwise)

    def once(self) -> str:
        return ONCE_GOES_HERE if g.get("is_shared") else secrets.token_urlsafe(16)

    def readers_name(self) -> str:
        return NAME_GOES_HERE if g.get("is_shared") else person().name

    def link(self, page: str, **arguments: Any) -> str | None:
        try:
            return url_for(page, **arguments)
        except BuildError:  # no book is open
            return None

    def words(self, message: str, keeps_keys: bool = False) -> Markup:
        """Only for Trueup's own messages. Users' text is shown as it is."""
        hidden = [bench().shelf.folder, *([g.book.path] if "book" in g else []), *bench().uploads.folders()]
        if isinstance(message, Problem) and message.in_formula:
            text, at = message.in_formula
            marked = Markup("<code class='formula'>{}<mark>{}</mark>{}</code>").format(
                text[:at], text[at : at + 1] or " ", text[at + 1 :]
            )
            return in_page_words(message.rsplit("\n", 2)[0], hidden, self.link, keeps_keys=True) + marked
        return in_page_words(message, hidden, self.link, keeps_keys=keeps_keys or self.shows_toml)

    def fact(self, line: str) -> Markup:
        """Of an explanation. One that says where to look leads there."""
        if found := _IN_THE_WORKBOOK.fullmatch(line):
            address = url_for("reports.report", name="rollforward", start=found[2], end=found[3], download="xlsx")
            return Markup('Its formula is in <a href="{}">{}</a>.').format(address, found[1])
        return self.words(line) if line.startswith("See `") else escape(line)

    def by_name(self, messages: list[str]) -> list[str]:
        """Warnings and reminders. One that has no code stays the same object, since it may point into a formula."""
        names = Names(self._names, THERMS)
        return [each if (named := names.message(each)) == each else named for each in messages]

    def is_for_blanks(self, refusal: Refused) -> bool:
        return "book" in g and refusal.heading == HAS_BLANKS

    def quarter_lacking(self, problems: list[str]) -> str:
        remedies = (each.remedy for each in problems if isinstance(each, Problem))
        quarters = (each.options.get("quarter") for each in remedies if isinstance(each, NextStep))
        return str(next(filter(None, quarters), ""))

    def form_needed(self, refusal: Refused) -> str | None:
        """Where to give the filing that it asks for. Those that this page was given go along."""
        if not isinstance(refusal, FilingNeeded):
            return None
        return self.link("filings.form", **refusal.known, filing=request.args.getlist("filing"))

    def parts(self, result: Shown) -> list[Table | Text]:
        """Without the lines to paste into book.toml that end a recheck, for which its page has a form."""
        return list(
            takewhile(lambda part: not (isinstance(part, Text) and _TO_PASTE.search(part.text)), result.parts())
        )

    @cached_property
    def could_sign(self) -> Month | None:
        """The month that its reader gives up signing by storing something. A remembered page must be kept by it."""
        try:
            return month_they_could_sign(g.book.folder()) if person().may_act_as(PREPARER) else None
        except Refused:  # a tariff with mistakes does not say whether there is a review
            return None

    @cached_property
    def company(self) -> str:
        try:
            return str(g.book.folder().tariff.name)
        except Refused:
            return str(g.book.path.name)

    @cached_property
    def _chart(self) -> dict[str, Account]:
        return g.book.folder().chart() if "book" in g else {}

    @cached_property
    def _names(self) -> dict[str, str]:
        return account_names(self._chart)

    @cached_property
    def _presented(self) -> dict[str, str]:
        """Accounts that only the presentation entries use."""
        try:
            found = g.book.folder().tariff.presentation.accounts(self._chart) if "book" in g else []
        except Refused:
            return {}
        return {each.code: each.name for each in found}

    def account(self, code: str) -> Markup:
        """By its name, with its code beside it."""
        name = self._names.get(code) or self._presented.get(code)
        return Markup("{} <span class='code'>{}</span>").format(name, code) if name else escape(code)

    def account_name(self, code: str) -> str:
        return self._names.get(code, code)

    def account_choices(self, to_post: bool = False) -> list[tuple[str, str]]:
        codes = sorted(self._chart if to_post else self._names, key=lambda code: (not code[0].isalpha(), code))
        return [(code, f"{self._names[code]} ({code})") for code in codes]

    def balancing_choices(self) -> list[tuple[str, str]]:
        """Mechanisms and their balancing accounts, and any other that this page's address names."""
        codes = {balancing(code) for code in self._chart if is_sub_account(code)}
        codes |= {code.partition(".")[0] for code in codes} | set(request.args.getlist("account"))
        return [each for each in self.account_choices() if each[0] in codes]

    def here(self, **changed: str | list[str]) -> str:
        """This page's own address, with those arguments changed."""
        arguments = {name: values for name, values in request.args.lists() if name != "after"}
        return f"{quote(request.path)}?{urlencode({**arguments, **changed}, doseq=True)}"

    def month_of(self, table: Table, row: Row) -> str | None:
        """The page behind a row of a sub-account's roll-forward."""
        is_a_month = is_sub_account(table.name) and re.fullmatch(r"\d{4}-\d\d", str(row[0]))
        return url_for("balances.account", account=table.name, month=row[0]) if is_a_month else None

    def cell(self, column: str, value: object) -> Markup:
        text = "" if value is None else str(value)
        if column in ("account", "sub-account", "sub_account"):
            code = text.strip().partition(" ")[0]
            is_named = text.strip() in (code, f"{code} {self._names.get(code)}")
            return self.account(code) if is_named else escape(text)
        if column == "what_was_corrected":
            return escape(Names(self._names, THERMS).said(text))
        if column in ("warning", "assumption"):
            return self.words(self.by_name([text])[0])
        if column in ("problem", "calculation"):
            return self.words(text, keeps_keys=column == "calculation")
        return escape(text)

    def title(self, title: str) -> Markup:
        """A table's title may begin with an account."""
        code, rest = re.fullmatch(r"([^\s,:]*)(.*)", title, re.DOTALL).groups()  # type: ignore[union-attr]
        return self.account(code) + rest if code in self._names else self.words(title)

    def entry_in(self, heading: str) -> int | None:
        return int(found[1]) if (found := _ENTRY.match(heading)) else None
