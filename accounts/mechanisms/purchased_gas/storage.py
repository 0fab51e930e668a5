"""Gas in storage, at weighted average cost."""

from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from accounts.calculation.mechanism_terms import Terms
from accounts.calculation.month import Calculation
from accounts.mechanisms.purchased_gas.cost_tables import STORAGE_FIGURES
from accounts.settings import plain
from accounts.settings.section import Section
from accounts.settings.units import GasUnit
from ledger.errors import Problem
from ledger.figures import NOTHING, Figure, leaf, quotient
from ledger.money import to_decimal
from ledger.months import Month
from ledger.records import InputRow

THERMS_LEFT, COST_LEFT, WITHDRAWALS = "closing therms", "closing cost", "value of withdrawals"


class Facility(Section):
    therms: plain.Unsigned
    cost: plain.UnsignedAmount


def subject(mechanism: str, facility: str) -> str:
    return f"{mechanism} storage {facility}"


def _overdrawn(facility: str, month: Month, withdrawn: Fraction, held: Fraction, unit: GasUnit) -> Problem:
    return Problem(
        f"{to_decimal(withdrawn):,f} {unit.name} are withdrawn, but only {to_decimal(held):,f} are there.",
        "Correct the withdrawal, an earlier month or the opening inventory.",
        place=f"storage, {month}, {facility}",
    )


def cost_of_gas(calc: Calculation, terms: Terms, name: str, opening: Facility, unit: GasUnit) -> Figure:
    """What a facility adds to the month's commodity cost: withdrawals and their charges, less gas bought to inject."""
    mechanism, cite = terms.name, terms.cite
    last = terms.last_worked(calc.month)
    previous = calc.previous if last == calc.month.plus(-1) else calc.before.working(last)
    here, row = subject(mechanism, name), calc.row("storage", f"{mechanism}.{name}")
    injected, gas_cost, injection_charges, withdrawn, withdrawal_charges = (
        calc.cell(row, column) if row else NOTHING for column in STORAGE_FIGURES
    )

    def carried(label: str, part: str, at_first: Decimal) -> Figure:
        key = f"mechanisms.{mechanism}.storage.{name}.{part}"
        return previous.get(here, label) or leaf("tariff", at_first, key, "", "opening inventory")

    therms = carried(THERMS_LEFT, "therms", opening.therms) + injected
    therms = calc.step(here, "therms after injections", therms, "therms", choice="injections-first")
    cost = calc.step(
        here, "cost after injections", carried(COST_LEFT, "cost", opening.cost) + gas_cost + injection_charges
    )
    if withdrawn.value > therms.value:
        calc.problems.append(_overdrawn(name, calc.month, withdrawn.value, therms.value, unit))
    value = calc.step(here, WITHDRAWALS, quotient(cost * withdrawn, therms).rounded() if row else NOTHING, cite=cite)
    calc.step(here, THERMS_LEFT, therms - withdrawn, "therms")
    calc.step(here, COST_LEFT, cost - value)
    return calc.step(here, "net cost of storage gas", value + withdrawal_charges - gas_cost, cite=cite)


def overdrafts(name: str, opening: Facility, rows: Iterable[InputRow], unit: GasUnit) -> list[Problem]:
    """The first month in which a facility's rows take out more than is there, closed or not."""
    held = Fraction(opening.therms)
    for row in sorted(rows, key=lambda row: row.month):
        injected, withdrawn = row.cells.get("injected_therms"), row.cells.get("withdrawn_therms")
        if injected is None or withdrawn is None:
            break
        held += Fraction(injected)
        if Fraction(withdrawn) > held:
            return [_overdrawn(name, row.month, Fraction(withdrawn), held, unit)]
        held -= Fraction(withdrawn)
    return []
