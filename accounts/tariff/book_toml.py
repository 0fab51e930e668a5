"""book.toml: the book's tariff values, chart and company settings, read and checked."""

import re
from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field

from accounts.calculation import ferc_rates
from accounts.calculation.interest import InterestTerms
from accounts.chart.ferc_accounts import FERC_CHART, TYPES, AccountSection
from accounts.chart.sub_accounts import balancing, is_sub_account
from accounts.mechanisms.kinds import KINDS
from accounts.mechanisms.mechanism import Balancing, Mechanism
from accounts.settings import plain
from accounts.settings.toml_tables import Section, blanks, parse_toml, read_section
from accounts.tariff.company import GlLayout, ImportMap
from accounts.tariff.rate_schedules import RateSchedule, Rider, Tax
from ledger.errors import Refused, refuse_if, suggest
from ledger.months import Month
from ledger.records import Account

_NAME = re.compile(r"[A-Za-z0-9]+([-_][A-Za-z0-9]+)*")
_NUMBER = re.compile(r"[0-9]+(\.[0-9]+)*")


class Tariff(Section):
    name: plain.Text
    first_month: plain.AMonth
    interest: dict[str, InterestTerms] = Field(default_factory=dict)
    # Each is read by its own kind's model.
    mechanisms: dict[str, Annotated[Mechanism, plain.read_with(lambda raw: raw)]] = Field(default_factory=dict)
    accounts: dict[str, AccountSection] = Field(default_factory=dict)
    rate_schedules: dict[str, RateSchedule] = Field(default_factory=dict)
    riders: dict[str, Rider] = Field(default_factory=dict)
    taxes: dict[str, Tax] = Field(default_factory=dict)
    mapping: ImportMap = Field(default_factory=ImportMap, alias="import")
    gl: GlLayout = Field(default_factory=GlLayout)
    _text: str = ""
    _blanks: tuple[str, ...] = ()
    _ferc: ferc_rates.FercRates

    @classmethod
    def read(cls, text: str) -> "Tariff":
        raw = parse_toml("book.toml", text)
        problems: list[str] = []
        tariff = read_section(cls, raw, "", problems)
        found = raw.get("mechanisms")
        mechanisms = (
            {name: _mechanism(name, item, problems) for name, item in found.items()} if isinstance(found, dict) else {}
        )
        if tariff and not problems:
            tariff.mechanisms = {name: mechanism for name, mechanism in mechanisms.items() if mechanism}
            tariff._text, tariff._ferc = text, ferc_rates.built_in()
            # A rate that only bills need does not stop a close.
            tariff._blanks = tuple(
                key for key in blanks(raw) if not key.startswith(("rate_schedules.", "riders.", "taxes."))
            )
            for key, cite, setting in tariff.settings():
                setting.key, setting.cite = key, cite
            problems += tariff._problems()
        if problems or not tariff:
            raise Refused("book.toml has errors:", problems)
        return tariff

    def with_ferc(self, rates: ferc_rates.FercRates) -> "Tariff":
        """With other rates in place of the built-in table, to recompute a month as it was closed."""
        copy = self.model_copy()
        copy._ferc = rates
        return copy

    @property
    def text(self) -> str:
        return self._text

    @property
    def ferc_rates(self) -> ferc_rates.FercRates:
        return self._ferc

    @property
    def blanks(self) -> list[str]:
        return [f'book.toml: {key} still says "{plain.BLANK}". Put your figure there.' for key in self._blanks]

    @property
    def has_begun(self) -> bool:
        return "first_month" not in self._blanks

    def require_complete(self) -> None:
        refuse_if(self.blanks, "book.toml is not complete:")

    def starts(self, mechanism: Mechanism) -> Month:
        return mechanism.first_month or self.first_month

    def running(self, month: Month) -> list[Mechanism]:
        return [mechanism for mechanism in self.mechanisms.values() if self.starts(mechanism) <= month]

    def mechanism_of(self, code: str) -> Mechanism:
        return self.mechanisms[code.partition(".")[0]]

    def balancing_accounts(self) -> dict[str, Balancing]:
        return {a.code: a for mechanism in self.mechanisms.values() for a in mechanism.balancing_accounts()}

    def schedules(self) -> list[str]:
        groups = (group for mechanism in self.mechanisms.values() for group in mechanism.all_groups.values())
        listed = (code for group in groups for item in group.schedules.dated for code in item.value)
        return sorted({*listed, *self.rate_schedules})

    def chart(self) -> dict[str, Account]:
        chart = dict(FERC_CHART)
        for code, own in self.accounts.items():
            if code in chart or own.type:
                known = chart.get(code) or Account(code, own.name, own.type, code, "")
                chart[code] = known._replace(name=own.name or known.name, ledger_number=own.ledger_number)
        for account in self.balancing_accounts().values():
            parent = chart[account.ferc]
            for stage in account.stages:
                code = f"{account.code}.{stage}"
                # The nearest that has a number gives it: the sub-account, its account, its mechanism, then FERC's.
                nearest = (self.accounts.get(key) for key in (code, account.code, account.code.partition(".")[0]))
                number = next((own.ledger_number for own in nearest if own and own.ledger_number), parent.ledger_number)
                title = self.accounts.get(account.code, AccountSection()).name or account.code
                name = self.accounts.get(code, AccountSection()).name or f"{title}, {stage}"
                chart[code] = Account(code, name, parent.type, parent.ferc, number)
        return chart

    def _problems(self) -> Iterator[str]:
        general = {*FERC_CHART, *(code for code, own in self.accounts.items() if own.type)}
        sub_accounts = [f"{a.code}.{stage}" for a in self.balancing_accounts().values() for stage in a.stages]
        derived = {*sub_accounts, *map(balancing, sub_accounts), *self.mechanisms}
        if len({code.lower().replace("_", "-") for code in derived}) < len(derived):
            yield "mechanisms: two names differ only in capitals or in - and _. Rename one."
        for code, own in self.accounts.items():
            if code in FERC_CHART or code in derived:
                if own.type:
                    yield f"accounts.{code}.type cannot be changed. Take it out."
            elif not (_NUMBER.fullmatch(code) and own.type and own.name) or is_sub_account(code):
                yield (
                    f'accounts."{code}" is not in the chart. To add it, use a number and give a name and a type '
                    f"({', '.join(TYPES)}). Otherwise: {suggest(code, general | derived)}"
                )
        for name, mechanism in self.mechanisms.items():
            yield from (f"mechanisms.{name}.{problem}" for problem in self._mechanism_problems(mechanism, general))
        for name, rider in self.riders.items():
            if bool(rider.amortizes) == bool(rider.rate or rider.rate.blank):
                yield f"riders.{name} needs either a rate, or in `amortizes` the mechanism whose rate it bills."
            elif rider.amortizes and (rider.amortizes not in derived or is_sub_account(rider.amortizes)):
                yield (
                    f"riders.{name}.amortizes: {rider.amortizes} is unknown. "
                    f"{suggest(rider.amortizes, self.mechanisms)}"
                )
        known = self.schedules()
        named = {f"import.schedules.{theirs}": [ours] for theirs, ours in self.mapping.schedules.items()}
        named |= {f"taxes.{name}.schedules": list(tax.schedules) for name, tax in self.taxes.items()}
        for name, rider in self.riders.items():
            by_schedule = (code for item in rider.rate.dated if isinstance(item.value, dict) for code in item.value)
            named[f"riders.{name}"] = [*rider.schedules, *by_schedule]
        for key, codes in named.items():
            yield from (
                f"{key}: schedule {code} is unknown. {suggest(code, known)}" for code in codes if code not in known
            )

    def _mechanism_problems(self, mechanism: Mechanism, general: set[str]) -> Iterator[str]:
        yield from mechanism.problems()
        if not mechanism.all_groups:
            yield "groups is empty. Add a group."
        for key in ("deferral_interest", "amortization_interest"):
            for item in getattr(mechanism, key).dated:
                if item.value not in self.interest:
                    yield f"{key}: there is no [interest.{item.value}]. {suggest(item.value, self.interest)}"
        for key, code in mechanism.accounts:
            if code and code not in general:
                yield f"accounts.{key}: {code} is not in the chart. Add it under [accounts]. {suggest(code, general)}"
        if not self._blanks and self.starts(mechanism) < self.first_month:
            yield f"first_month is before the book's, {self.first_month}. Take it out, or give a later month."
        for name, group in mechanism.all_groups.items():
            if not _NAME.fullmatch(name):
                yield f"groups.{name}: a name has only letters, digits and hyphens. Rename it."
            listed = {code for item in group.schedules.dated for code in item.value}
            if group.amortization_rate and not listed and not group.schedules.blank:
                yield f"groups.{name}.schedules is missing, and amortization_rate needs it. Add it."
            for item in group.amortization_rate.dated if listed else ():
                for code in sorted(set(item.value) - listed) if isinstance(item.value, dict) else ():
                    yield (
                        f"groups.{name}.amortization_rate: {code} is not one of its schedules. {suggest(code, listed)}"
                    )


def _mechanism(name: str, raw: Any, problems: list[str]) -> Mechanism | None:
    key, kind = f"mechanisms.{name}", raw.get("kind") if isinstance(raw, dict) else None
    if not (_NAME.fullmatch(name) and name[0].isalpha()):
        problems.append(f"{key}: a name begins with a letter and has only letters, digits and hyphens. Rename it.")
    if not isinstance(kind, str) or kind not in KINDS:
        found = "is missing" if kind is None else f"= {plain.shown(kind)} is not a kind of mechanism"
        problems.append(f"{key}.kind {found}. {suggest(str(kind), KINDS)}")
        return None
    mechanism = read_section(KINDS[kind], raw, key, problems)
    if mechanism:
        mechanism._name = name
    return mechanism
