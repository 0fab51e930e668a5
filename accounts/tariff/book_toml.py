"""book.toml: the book's tariff values, chart and company settings, read and checked."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Annotated, Any, ClassVar

from accounts.calculation import ferc_rates
from accounts.calculation.balancing import Balancing
from accounts.calculation.inputs import Table
from accounts.calculation.interest import InterestTerms
from accounts.chart.ferc_accounts import FERC_CHART, AccountSection
from accounts.chart.presentation_accounts import PresentationAccounts
from accounts.chart.sub_accounts import balancing
from accounts.formulas.checking import formula_problems
from accounts.mechanisms.kinds import KINDS
from accounts.mechanisms.mechanism import Mechanism
from accounts.settings import plain
from accounts.settings.dated import PercentSetting, optional
from accounts.settings.section import Section
from accounts.settings.toml_tables import blanks, parse_toml, read_section, still_blank
from accounts.settings.units import THERMS, UNITS, GasUnit, named
from accounts.tariff import cross_checks
from accounts.tariff.company import GlLayout, ImportMap
from accounts.tariff.declared_tables import declared, declared_two_ways, tables_of
from accounts.tariff.rate_schedules import RateSchedule, Rider, Tax
from accounts.tariff.review_table import ReviewTable
from ledger.errors import Problem, Refused, refuse_if, suggest
from ledger.months import Month
from ledger.records import Account, SourceFile


def _unit(raw: Any) -> GasUnit:
    return named(raw) or UNITS.get(plain.one_of(*UNITS)(raw), THERMS)


HAS_BLANKS = "book.toml is not complete:"


class Tariff(Section):
    name: plain.Text
    first_month: plain.AMonth
    unit: Annotated[GasUnit, _unit] = THERMS
    fiscal_year_ends: Annotated[int | None, plain.whole(1, 12)] = None
    income_tax_percent: PercentSetting = optional()
    interest: dict[str, InterestTerms] = {}
    # Each is read by its own kind's model.
    mechanisms: dict[str, Annotated[Mechanism, lambda raw: raw]] = {}
    accounts: dict[str, AccountSection] = {}
    rate_schedules: dict[str, RateSchedule] = {}
    riders: dict[str, Rider] = {}
    taxes: dict[str, Tax] = {}
    mapping: ImportMap = ImportMap()
    gl: GlLayout = GlLayout()
    presentation: PresentationAccounts = PresentationAccounts()
    review: ReviewTable | None = None
    WRITTEN_AS: ClassVar[dict[str, str]] = {"mapping": "import"}
    _text: str = ""
    _blanks: tuple[str, ...] = ()
    _ferc: ferc_rates.FercRates

    @classmethod
    def read(cls, text: str) -> "Tariff":
        raw = parse_toml("book.toml", text)
        problems: list[Problem] = []
        unit, found = named(raw.get("unit")) or THERMS, raw.get("mechanisms")
        with plain.rates_in(unit):
            tariff = read_section(cls, raw, "", problems)
            tables = found if isinstance(found, dict) else {}
            mechanisms = {name: _mechanism(name, item, unit, problems) for name, item in tables.items()}
        if tariff and not problems:
            tariff.mechanisms = {name: mechanism for name, mechanism in mechanisms.items() if mechanism}
            for name, mechanism in tariff.mechanisms.items():
                mechanism.belongs_to(name, tariff.first_month, unit)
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
        copy = self.changed()
        copy._ferc = rates
        return copy

    def with_only(self, mechanisms: Iterable[Mechanism]) -> "Tariff":
        return self.changed(mechanisms={each.name: each for each in mechanisms})

    @property
    def text(self) -> str:
        return self._text

    @property
    def file(self) -> SourceFile:
        return SourceFile.of("book.toml", self._text.encode())

    @property
    def ferc_rates(self) -> ferc_rates.FercRates:
        return self._ferc

    @property
    def blanks(self) -> list[Problem]:
        return [still_blank(key, place="book.toml") for key in self._blanks]

    @property
    def has_begun(self) -> bool:
        return "first_month" not in self._blanks

    def require_complete(self) -> None:
        refuse_if(self.blanks, HAS_BLANKS)

    def running(self, month: Month) -> list[Mechanism]:
        return [mechanism for mechanism in self.mechanisms.values() if mechanism.starts <= month]

    def mechanism_of(self, code: str) -> Mechanism:
        return self.mechanisms[code.partition(".")[0]]

    def balancing_accounts(self) -> dict[str, Balancing]:
        return {a.code: a for mechanism in self.mechanisms.values() for a in mechanism.balancing_accounts()}

    def declared(self, by: str) -> dict[str, str]:
        """What each input that formulas take from that source holds."""
        return declared(self.mechanisms.values(), by)

    @cached_property
    def input_tables(self) -> dict[str, Table]:
        return {table.name: table for table in tables_of(list(self.mechanisms.values()))}

    def schedules(self) -> list[str]:
        groups = (group for mechanism in self.mechanisms.values() for group in mechanism.all_groups.values())
        listed = (code for group in groups for item in group.schedules.dated for code in item.value)
        return sorted({*listed, *self.rate_schedules})

    def chart(self, month: Month) -> dict[str, Account]:
        chart = dict(FERC_CHART)
        for code, own in self.accounts.items():
            if code in chart or own.type:
                known = chart.get(code) or Account(code, own.name, own.type, code, "")
                chart[code] = known._replace(name=own.name or known.name, ledger_number=self.ledger_number(code, month))
        for account in self.balancing_accounts().values():
            parent = chart[self.mechanism_of(account.code).accounts_in(month, account).balancing]
            for stage in account.stages:
                code = f"{account.code}.{stage}"
                number = self.ledger_number(code, month, held_in=parent.code)
                title = self.accounts.get(account.code, AccountSection()).name or account.code
                name = self.accounts.get(code, AccountSection()).name or f"{title}, {stage}"
                chart[code] = Account(code, name, parent.type, parent.ferc, number)
        return chart

    def ledger_number(self, code: str, month: Month, held_in: str = "") -> str:
        """The nearest that has a number gives it: a sub-account, its account, its mechanism, then `held_in`."""
        nearest = (code, balancing(code), code.partition(".")[0], held_in) if held_in else (code,)
        numbers = (self.accounts[key].ledger_number.value(month) for key in nearest if key in self.accounts)
        return next(filter(None, numbers), "")

    def ledger_numbers(self) -> set[str]:
        """Those given for any date."""
        return {item.value for own in self.accounts.values() for item in own.ledger_number.dated} - {""}

    def _problems(self) -> Iterator[Problem]:
        general = {*FERC_CHART, *(code for code, own in self.accounts.items() if own.type)}
        sub_accounts = [each.sub_account(stage) for each in self.balancing_accounts().values() for stage in each.stages]
        derived = {*sub_accounts, *map(balancing, sub_accounts), *self.mechanisms}
        yield from cross_checks.of_accounts(self.accounts, general, derived)
        numbers = self.ledger_numbers() | self.presentation.numbers()
        yield from cross_checks.of_mapped_accounts(self.mapping, general | derived | numbers)
        yield from cross_checks.of_presentation(self.presentation.given, self.accounts, derived)
        for name, mechanism in self.mechanisms.items():
            problems = list(cross_checks.of_mechanism(mechanism, self.interest, general))
            if not self._blanks and mechanism.starts < self.first_month:
                fault = f"is before the book's, {self.first_month}."
                problems.append(Problem.about("first_month", fault, "Take it out, or give a later month."))
            yield from (cross_checks.under(f"mechanisms.{name}", problem) for problem in problems)
        yield from cross_checks.of_units(self.mapping, self.unit)
        yield from declared_two_ways(self.mechanisms.values())
        yield from cross_checks.of_riders(self.riders, self.mechanisms, derived)
        yield from cross_checks.of_schedules(self.schedules(), self.mapping, self.riders, self.taxes)


def _mechanism(name: str, raw: Any, unit: GasUnit, problems: list[Problem]) -> Mechanism | None:
    key, kind = f"mechanisms.{name}", raw.get("kind") if isinstance(raw, dict) else None
    if not (cross_checks.NAME.fullmatch(name) and name[0].isalpha()):
        problems.append(
            Problem("a name begins with a letter and has only letters, digits and hyphens.", "Rename it.", key)
        )
    if isinstance(kind, str) and kind in KINDS:
        mechanism = read_section(KINDS[kind], raw, key, problems)
        problems += formula_problems(key, raw, KINDS[kind], unit)
        return mechanism
    found = "is missing" if kind is None else f"= {plain.shown(kind)} is not a kind of mechanism"
    problems.append(Problem.about(f"{key}.kind", f"{found}.", suggest(str(kind), KINDS)))
    return None
