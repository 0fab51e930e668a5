"""How an input table is declared. A kind of mechanism declares its own, and the importers read whatever is declared."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ledger.records import InputRow

# The table of figures that formulas declare by month, and the key of its one row for each.
MONTHLY, EACH_MONTH = "monthly figures", "all"
# What these columns hold in any table.
COMMON_KINDS = {
    "month": "month",
    "quarter": "quarter",
    **dict.fromkeys(("date", "start", "end"), "date"),
    **dict.fromkeys(("schedule", "mechanism", "account", "entry"), "code"),
    **dict.fromkeys(("reference", "description", "memo"), "text"),
    **dict.fromkeys(("debit", "credit"), "money"),
}


def key_of(row: InputRow) -> str:
    """For people. A month's own figures need none."""
    return "" if row.table == MONTHLY else row.key


@dataclass(frozen=True, eq=False)
class Table:
    """A table is recognised by its columns."""

    name: str
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()
    one_of: tuple[str, ...] = ()  # it has at least one of these
    has_twins: bool = False  # whether two equal rows are two things
    about: str = ""  # for whoever fills it in
    # What each column of its own holds: code, text, money, therms, count, rate, percent or number.
    kinds: Mapping[str, str] = field(default_factory=dict)
    never_negative: tuple[str, ...] = ()
    not_summed: tuple[str, ...] = ()  # a total row under these holds a first, a last or an average
    keyed_by: str = ""  # the column that tells a mechanism's rows of one month apart
    implied: str = ""  # the figure that is meant where months run across the top and nothing names one
    split: str = ""  # a figure that may be spread over several columns, under any headings
    positive_side: str = ""  # debit or credit, where a row's figures are all of one side
    may_be_planned: bool = False  # whether a row marked budget or plan belongs in it
    # Columns, or categories of its lines, that draw a warning where they look like a slip.
    steady: tuple[str, ...] = ()
    entered_positive: tuple[str, ...] = ()
    dollars_for: Mapping[str, str] = field(default_factory=dict)  # for a column of therms, that of their dollars
    cost_of_gas: tuple[str, ...] = ()  # the columns that a what-if on gas costs changes

    @property
    def columns(self) -> tuple[str, ...]:
        return (*self.required, *self.one_of, *self.optional)

    def kind_of(self, column: str) -> str:
        return self.kinds.get(column) or COMMON_KINDS[column]

    def lacks(self, columns: set[str]) -> list[str]:
        absent = [column for column in self.required if column not in columns]
        if self.one_of and columns.isdisjoint(self.one_of):
            absent.append(self.one_of[0])
        return absent
