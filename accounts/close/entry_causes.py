"""Which of the causes can bear on one correcting entry, so that its memo names no others."""

from functools import cache

from accounts.calculation.balancing import Balancing
from accounts.calculation.inputs import MONTHLY
from accounts.calculation.mechanism_terms import Terms
from accounts.chart.sub_accounts import CLOSING, STAGE_ADJUSTMENT, STAGES, balancing, stage
from accounts.close.causes import imports_in_words
from accounts.close.history import History
from accounts.formulas.dependence import is_for_formulas, reads_earlier_months, reads_other_groups
from accounts.mechanisms.mechanism import Mechanism
from accounts.tariff.input_tables import AMOUNTS, FERC_RATES, REGISTER, SALES
from ledger.errors import Refused
from ledger.months import Month
from ledger.records import InputRow
from ledger.workings import Working

# These come from a month's own figures. Every other kind of entry comes from a balance, and so from all earlier months.
_ACTIVITY = ("deferral", "amortization")


class EntryCauses:
    """`restate` is the reason that was given for a restatement."""

    def __init__(self, history: History, restate: str) -> None:
        self._history, self._restate = history, restate
        self._by_old_rules = cache(self._recompute_by_old_rules)
        self._reaches = cache(self._can_reach)  # many rows share a month

    def in_words(self, kind: str, sub_account: str, months: list[Month]) -> str:
        """For the entry that corrects that kind of entry to the sub-account, in those months."""
        history = self._history
        rows = [each for each in history.input_changes if self._row_bears(each[0], kind, sub_account, months)]
        changes = [
            change
            for change, affected in history.tariff_changes.items()
            if affected[0] <= max(months) and self._change_bears(change, affected, kind, sub_account, months)
        ]
        new_rules = [change for change in history.restatements if change not in history.tariff_changes]
        if new_rules and (rows or changes) and not self._new_rules_bear(kind, sub_account, months):
            new_rules = []
        if not (rows or changes or new_rules):  # an entry is never left without its cause
            rows, changes = history.input_changes, list(history.tariff_changes)
        clauses = {"for": imports_in_words(history, rows), "because": changes, "under": new_rules}
        words = "; and ".join(f"{word} {'; '.join(found)}" for word, found in clauses.items() if found)
        return f"{words}: {self._restate}" if changes or new_rules else words

    def _new_rules_bear(self, kind: str, sub_account: str, months: list[Month]) -> bool:
        """Whether the same inputs and tariff values give other amounts by the rules that closed the months."""
        history = self._history
        old = self._by_old_rules(history.tariff.mechanism_of(sub_account).name)
        if old is None:
            return True

        def amounts(working: Working) -> list[tuple[str, int]]:
            own = (move for move in working.moves if (move.kind, move.account) == (kind, sub_account))
            return [(move.other, move.cents) for move in own if move.cents]

        if any(amounts(old[month]) != amounts(history.working(month)) for month in months if month in old):
            return True
        # The open month's moves of the 1st come from the last closed balances.
        last = history.open_month.plus(-1)
        codes = [f"{balancing(sub_account)}.{each}" for each in STAGES]
        return (history.open_month in months and last in old) and any(
            old[last].or_nothing(code, CLOSING).value != history.balance(code, last).value for code in codes
        )

    def _recompute_by_old_rules(self, name: str) -> dict[Month, Working] | None:
        history, mechanism = self._history, self._history.tariff.mechanisms[name]
        try:
            return history.what_if(mechanism, mechanism.starts, history.as_closed.arithmetic)
        except Refused:
            return None

    def _change_bears(
        self, change: str, affected: list[Month], kind: str, sub_account: str, months: list[Month]
    ) -> bool:
        mechanism, last = self._history.tariff.mechanism_of(sub_account), max(months)
        key, own = change.partition(" was ")[0], f"mechanisms.{mechanism.name}."
        if key.startswith(own):
            key = key.removeprefix(own)
            if self._is_another_groups(key, mechanism, kind, sub_account):
                return False
            if _acts_through_activity(key, mechanism) and not self._reaches(affected[0], kind, sub_account, last):
                return False
            return _own_key_bears(key, affected, mechanism, kind, months)
        if kind in _ACTIVITY or key.startswith("mechanisms."):
            return False
        if key.startswith("interest."):
            names = {name for month in affected for name in mechanism.interest_names(month).values()}
            return any(key.startswith(f"interest.{name}.") for name in names)
        return self._earns_at_ferc(mechanism, affected)

    def _can_reach(self, since: Month, kind: str, sub_account: str, last: Month) -> bool:
        """Whether activity from that month on can have come as far as the balance that the entry is worked from."""
        source = "pending" if kind == "move to rates" else stage(sub_account)
        if kind in (*_ACTIVITY, STAGE_ADJUSTMENT) or source == "deferral":
            return True
        history, mechanism = self._history, self._history.tariff.mechanism_of(sub_account)
        orders = [order for order in history.orders.approved(mechanism.name) if order.effective <= last]
        # A deferral leaves its stage after a year's end, or with an order.
        year_ends = [month for month in since.through(last.plus(-1)) if mechanism.ends_year(month)]
        if source == "pending":
            return bool(year_ends) or any(since <= order.as_of for order in orders)
        if any(since <= order.as_of for order in orders):
            return True
        if year_ends and any(year_ends[0] < order.effective for order in orders):
            return True
        name = (balancing(sub_account), "amortization")
        return any(
            history.working(month).or_nothing(*name).value != history.booked(month).or_nothing(*name).value
            for month in since.through(last)
        )

    def _row_bears(self, row: InputRow, kind: str, sub_account: str, months: list[Month]) -> bool:
        mechanism, is_activity = self._history.tariff.mechanism_of(sub_account), kind in _ACTIVITY
        if row.month > max(months):
            return False
        if row.table == FERC_RATES.name:
            return not is_activity and self._earns_at_ferc(mechanism, row.month.through(row.month.plus(2)))
        if not self._reaches(row.month, kind, sub_account, max(months)):
            return False
        accounts = self._sources_of(mechanism, kind, sub_account)
        by_formulas = bool(mechanism.monthly_steps) and kind != "amortization"
        in_any_month = not is_activity or (by_formulas and reads_earlier_months(mechanism))
        if row.table == AMOUNTS.name:
            return any(row.key == each.code for each in accounts) and (row.month in months or not is_activity)
        if row.table in (SALES.name, REGISTER.name):
            # The month after reverses its unbilled estimates, even those of a schedule that has left.
            reached = {row.month, row.month.plus(1)}
            counted_in = {row.month.plus(-1), *reached}
            if by_formulas and reads_other_groups(mechanism):
                accounts = mechanism.balancing_accounts()
            is_own = any(row.key in each.schedules(month) for each in accounts for month in counted_in)
            return is_own and (in_any_month or not reached.isdisjoint(months))
        if by_formulas:
            is_read = (
                bool(mechanism.inputs_by("month"))
                if row.table == MONTHLY
                else any(each.name == row.table for each in mechanism.tables)
            )
            is_own = row.cells.get("mechanism", mechanism.name) == mechanism.name
            return is_read and is_own and (in_any_month or row.month in months)
        if row.cells.get("mechanism", row.key.partition(".")[0]) != mechanism.name or kind == "amortization":
            return False
        # A table with a key, such as a facility, carries an inventory from month to month.
        is_carried = any(table.name == row.table and table.keyed_by for table in mechanism.tables)
        return row.month in months or is_carried or not is_activity

    def _sources_of(self, mechanism: Mechanism, kind: str, sub_account: str) -> list[Balancing]:
        """The accounts whose figures can reach an entry. Only an offset of earnings links one balance with another."""
        accounts, orders = mechanism.balancing_accounts(), self._history.orders.approved(mechanism.name)
        if kind not in _ACTIVITY and any(order.offset_accounts for order in orders):
            return accounts
        return [each for each in accounts if each.code == balancing(sub_account)]

    def _is_another_groups(self, key: str, mechanism: Mechanism, kind: str, sub_account: str) -> bool:
        """ALL_GROUPS reaches any group, and the earnings account is amortized over every group's schedules."""
        sources = self._sources_of(mechanism, kind, sub_account)
        if not key.startswith("groups.") or reads_other_groups(mechanism) or any(each.is_liability for each in sources):
            return False
        return not any(key.startswith(f"groups.{each.name}.") for each in sources)

    def _earns_at_ferc(self, mechanism: Mechanism, months: list[Month]) -> bool:
        return any(
            self._history.tariff.interest[name].is_at_ferc(month)
            for month in months
            for stage in ("deferral", "amortization")
            if (name := mechanism.interest_terms(stage, month))
        )


def _acts_through_activity(key: str, mechanism: Mechanism) -> bool:
    """A group's or a kind's own value reaches a balance only by way of a month's deferral or amortization."""
    is_shared = key.partition(".")[0].partition(" ")[0] in Terms.KEYS
    return not is_shared and key not in Terms.opening_values(mechanism)


def _own_key_bears(key: str, affected: list[Month], mechanism: Mechanism, kind: str, months: list[Month]) -> bool:
    if kind not in _ACTIVITY or (kind == "deferral" and mechanism.monthly_steps and is_for_formulas(key)):
        return True
    if key.endswith("_interest") or key in Terms.opening_values(mechanism):
        return False
    # What else a kind opens with is carried forward, and a month's unbilled estimates reach the next.
    return key in mechanism.opening_values() or any({month, month.plus(1)} & set(months) for month in affected)
