"""The tables that Trueup reads, and what each of their columns holds."""

from dataclasses import replace

from accounts.calculation.inputs import Table
from accounts.tariff.input_tables import INPUTS

FIGURES = ("money", "therms", "count", "percent")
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
    kinds=dict.fromkeys(("opening", "activity", "interest", "closing"), "money"),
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
    kinds=dict.fromkeys(_ENDING + _ACTIVITY + _OPENING, "money"),
)
COMMAND_FOR = dict.fromkeys(INPUTS, "import") | {ENTRIES: "post", ROLLFORWARD: "recheck", BALANCES: "tieout"}

KIND_OF = {
    "month": "month",
    "quarter": "quarter",
    **dict.fromkeys(("date", "start", "end"), "date"),
    **dict.fromkeys(("schedule", "mechanism", "account", "entry"), "code"),
    **dict.fromkeys(("reference", "description", "memo"), "text"),
    **{column: kind for table in (*COMMAND_FOR, TRIAL_BALANCE) for column, kind in table.kinds.items()},
}
NEVER_NEGATIVE = frozenset(column for table in COMMAND_FOR for column in table.never_negative)
# A total row under these holds a first, a last or an average, and not a sum.
NOT_SUMMED = ("opening", "closing", "annual_percent")
