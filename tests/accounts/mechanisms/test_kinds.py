"""A new kind of mechanism is one module and one line of the list."""

import os
import shutil
import subprocess
from pathlib import Path

from tests.support.books import write
from tests.support.command import COMMAND
from tests.support.results import rows

MODULE = """
from collections.abc import Mapping

from accounts.calculation.balancing import Group
from accounts.calculation.filing_file import CappedByRate, UntestedFiling
from accounts.calculation.inputs import Table
from accounts.mechanisms.mechanism import Mechanism
from accounts.settings import plain
from accounts.settings.dated import RateSetting
from ledger.figures import total

REPAIRS = Table("repairs", ("month", "repair_cost"), ("mechanism",), has_twins=True, kinds={"repair_cost": "money"})


class Figures(CappedByRate):
    penalty: plain.Amount


class Filing(UntestedFiling):
    groups: Mapping[str, Figures]


class Leaks(Mechanism):
    leak_rate: RateSetting
    groups: dict[str, Group]

    TABLES = (REPAIRS,)
    SALES_COLUMNS = {"leaked_therms": "therms"}
    FILING = Filing

    def defer(self, calc):
        repairs = total(calc.cell(row, "repair_cost") for row in calc.lines("repairs", self.name))
        leaked = calc.billed(calc.value(self.groups["all"].schedules, ()), "leaked_therms")
        return {"all": repairs + (leaked * calc.rate(self.leak_rate)).rounded()}

    def write_off(self, paper, account, year_balance):
        return paper.group_figure(account, "penalty")
"""
FILES = {
    "book.toml": """
        name = "Leaks"
        first_month = "2025-12"
        [mechanisms.leaks]
        kind = "leaks"
        cite = "Illustrative"
        year_ends = 12
        leak_rate = 0.5
        groups.all.schedules = ["1"]
    """,
    "filing.toml": """
        mechanism = "leaks"
        year_ended = "2025-12"
        effective = "2026-01"
        recovery_months = 1
        groups.all.penalty = 50
    """,
    "repairs.csv": "month,repair_cost\n2025-12,100\n2025-12,100\n",
    "sales.csv": "month,schedule,billed_therms,leaked_therms\n2025-12,1,1000,100\n2026-01,1,400,0\n",
    "forecast.csv": "month,schedule,forecast_therms\n2026-01,1,1000\n",
}


def test_a_new_kind_with_its_own_inputs_and_filing_keys_goes_through_a_year(tmp_path):
    for package in ("ledger", "accounts", "importers", "reports", "trueup"):
        shutil.copytree(Path(__file__).parents[3] / package, tmp_path / "code" / package)
    write(tmp_path, "code/accounts/mechanisms/leaks.py", MODULE)
    with (tmp_path / "code/accounts/mechanisms/kinds.py").open("a") as kinds:
        kinds.write('from accounts.mechanisms.leaks import Leaks\nKINDS["leaks"] = Leaks\n')
    for name, text in FILES.items():
        write(tmp_path, name, text)
    path = os.pathsep.join([str(tmp_path / "code"), os.environ.get("PYTHONPATH", "")])
    for command in (
        "import repairs.csv sales.csv forecast.csv",
        "close 2025-12",
        "filing filing.toml --approve",
        "close 2026-01",
        "verify",
        "export binder",
        "report rollforward --month 2026-01 --format csv",
    ):
        done = subprocess.run(
            [*COMMAND, *command.split()], cwd=tmp_path, env=os.environ | {"PYTHONPATH": path}, capture_output=True
        )
        assert done.returncode == 0, done.stderr
    # 200 of repairs and 50 of gas, less the penalty, is 0.20 a therm. 400 therms leave 120.
    assert [row["closing"] for row in rows(done.stdout.decode())] == ["0.00", "0.00", "120.00"]
