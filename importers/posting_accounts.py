"""The account that a manual entry means: a FERC number, a company ledger number, a sub-account or a beancount name."""

import re
from collections import defaultdict
from contextlib import suppress
from itertools import pairwise

from accounts.chart.ferc_accounts import as_a_number
from accounts.chart.sub_accounts import is_sub_account
from accounts.tariff.book_toml import Tariff
from importers.tables.names import Finder, Unsettled
from ledger.beancount.writing import ROOTS, account_name
from ledger.errors import NotAllowed, suggest
from ledger.months import Month

_FERC_NUMBER = re.compile(r"[1-9](?!00)\d\d(-\d+)?")
_ONE_ONLY = "Name only the account that is meant."


class PostingAccounts(Finder):
    def __init__(self, tariff: Tariff, month: Month) -> None:
        self._chart = chart = tariff.chart(month)
        self._holders = {"191", "182.3"} | {each.ferc for code, each in chart.items() if is_sub_account(code)}
        self._mapped = {name.lower(): ours for name, ours in tariff.mapping.accounts.items()}
        self._exported = {account_name(each, is_sub_account(code)).lower(): code for code, each in chart.items()}
        self._numbered: defaultdict[str, list[str]] = defaultdict(list)
        for code in sorted(chart, key=self._holders.__contains__):
            number = chart[code].ledger_number.lower()
            if number and not (code in self._holders and number in self._numbered):
                self._numbered[number].append(code)
        self._codes = self._numbered | {code.lower(): [code] for code in chart}
        self._codes |= {name: self._codes.get(ours.lower(), [ours]) for name, ours in self._mapped.items()}
        theirs = {name: " ".join(codes) for name, codes in self._codes.items()}
        super().__init__("account", [code for code in chart if code not in self._holders], theirs)
        self.settled_by(tariff.mapping, "accounts")

    def _codes_of(self, name: str) -> list[str]:
        """Each account that a name in small letters could be."""
        if name in self._mapped:
            return self._codes[name]
        if codes := self._codes.get(name):
            own_number = self._chart[codes[0]].ledger_number.lower()
            # The general ledger has this account under another number, and gives this number to others.
            return codes + (self._numbered.get(name, []) if own_number not in ("", name) else [])
        alike = (each for each in self._codes if as_a_number(each) == as_a_number(name))
        return sorted({code for each in alike for code in self._codes_of(each)})

    def __call__(self, name: str) -> str:
        name = name.strip().lower()
        codes = self._codes_of(name)
        if len(codes) > 1:
            if all(self._chart[code].ledger_number.lower() == name for code in codes if code in self._chart):
                raise NotAllowed("is the ledger number of several accounts.", f"Name one of: {', '.join(codes)}.")
            raise Unsettled(f"could be {' or '.join(codes)}.", _ONE_ONLY, set(codes) & set(self.known))
        return self._postable(codes[0] if codes else name)

    def _postable(self, code: str) -> str:
        if code in self.known:
            return code
        subs = list(filter(is_sub_account, self._chart))
        if code in self._holders:
            under = [sub for sub in subs if self._chart[sub].ferc == code]
            advice = f"Name one of: {', '.join(under)}." if under else "This book has none under it."
            raise NotAllowed("is kept in sub-accounts, so nothing is posted to it directly.", advice)
        if under := [sub for sub in subs if sub.lower().startswith(f"{code.lower()}.")]:
            raise NotAllowed("is not a sub-account.", f"Name one of: {', '.join(under)}.")
        raise Unsettled("is not an account of this book.", suggest(code, self._codes.keys() - self._holders))

    def from_beancount(self, name: str) -> str:
        """An export's own name, or one with an account at its end or after its root, and no other in it."""
        if name.lower() in self._mapped:
            return self(name)
        if name.lower() in self._exported:
            return self._exported[name.lower()]
        root, *parts = name.split(":")
        with suppress(NotAllowed):
            if is_sub_account(code := self(".".join(parts[-3:]))):
                return code
        last = self._codes_of(parts[-1].lower())
        first = parts[0].replace("-", ".")
        code = self(parts[-1] if len(last) == 1 else first)
        others = self._named_in(parts) - {code, self._chart[code].ferc}
        if len(last) == 1 and len(parts) > 1 and not self._codes_of(first.lower()) and not is_sub_account(code):
            # The number at the end may be a cost centre, under an account that the book lacks.
            if _FERC_NUMBER.fullmatch(parts[0]):
                others.add(first)
            elif root in ROOTS.values() and root != ROOTS[self._chart[code].type]:
                cause = f"ends in {code}, which is not an account of {root}."
                raise Unsettled(cause, _ONE_ONLY, {code, *others} & set(self.known))
        if others:
            cause = f"could be {' or '.join(sorted({code, *others}))}."
            raise Unsettled(cause, _ONE_ONLY, {code, *others} & set(self.known))
        return code

    def _named_in(self, parts: list[str]) -> set[str]:
        """The accounts that any part names, alone or with the next, as 921:10 names 921.10."""
        names = {*parts, *(part.replace("-", ".") for part in parts), *map(".".join, pairwise(parts))}
        found = (self._codes_of(name.lower()) for name in names)
        return {codes[0] for codes in found if len(codes) == 1}
