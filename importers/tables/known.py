"""The tables that Trueup reads, and what each of their columns holds."""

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
COMMAND_FOR = dict.fromkeys(INPUTS, "import") | {ENTRIES: "post", ROLLFORWARD: "recheck", BALANCES: "tieout"}

KIND_OF = {
    "month": "month",
    "quarter": "quarter",
    **dict.fromkeys(("date", "start", "end"), "date"),
    **dict.fromkeys(("schedule", "mechanism", "account", "entry"), "code"),
    **dict.fromkeys(("reference", "description", "memo"), "text"),
    **{column: kind for table in COMMAND_FOR for column, kind in table.kinds.items()},
}
NEVER_NEGATIVE = frozenset(column for table in COMMAND_FOR for column in table.never_negative)
# A total row under these holds a first, a last or an average, and not a sum.
NOT_SUMMED = ("opening", "closing", "annual_percent")
