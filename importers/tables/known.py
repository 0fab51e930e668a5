"""The tables that Trueup reads, and what each of their columns holds."""

from collections.abc import Iterable
from dataclasses import replace

from accounts.calculation.inputs import COMMON_KINDS, Table
from accounts.tariff.input_tables import INPUTS

FIGURES = ("money", "therms", "count", "rate", "percent", "number")
DATES = ("month", "date", "quarter")

ENTRIES = Table(
    "entries",
    required=("entry", "date", "account"),
    optional=("memo",),
    one_of=("amount", "debit", "credit"),
    kinds=dict.fromkeys(("amount", "debit", "credit"), "money"),
    positive_side="debit",
)
ROLLFORWARD = Table(
    "roll-forward",
    required=("month", "opening", "interest", "closing"),
    optional=("activity", "account", "annual_percent"),
    split="activity",
    kinds=dict.fromkeys(("opening", "activity", "interest", "closing"), "money") | {"annual_percent": "percent"},
    never_negative=("annual_percent",),
    not_summed=("opening", "closing", "annual_percent"),
)
BALANCES = Table(
    "balances",
    required=("month", "account"),
    one_of=("balance", "debit", "credit"),
    kinds={"balance": "money"},
    implied="balance",
    positive_side="debit",
)
_ENDING = ("balance", "closing", "closing_debit", "closing_credit")
_ACTIVITY = ("debit", "credit", "activity", "period_debit", "period_credit")
_OPENING = ("opening", "opening_debit", "opening_credit")
# The balances as a tie-out takes them. Other commands know such a file only in its plain form.
TRIAL_BALANCE = replace(
    BALANCES,
    one_of=_ENDING + _ACTIVITY,
    optional=_OPENING,
    not_summed=("opening", "closing"),
    kinds=dict.fromkeys(_ENDING + _ACTIVITY + _OPENING, "money"),
)
UNDATED = replace(TRIAL_BALANCE, required=("account",), optional=("month", *_OPENING))  # its month is given apart
COMMAND_FOR = dict.fromkeys(INPUTS, "import") | {ENTRIES: "post", ROLLFORWARD: "recheck", BALANCES: "tieout"}


def kinds_in(inputs: Iterable[Table]) -> dict[str, str]:
    """Of every column, for use before its table is known. A book's own meaning of a name comes first."""
    tables = (*COMMAND_FOR, TRIAL_BALANCE, *(table for table in inputs if table not in COMMAND_FOR))
    return COMMON_KINDS | {name: kind for table in tables for name, kind in table.kinds.items()}
