"""The table of invoice lines, which purchased gas reads, and any formula with an input by invoice."""

from accounts.calculation.inputs import Table

GAS_COSTS = Table(
    "gas costs",
    required=("month", "category", "amount"),
    optional=("reference", "description", "mechanism"),
    has_twins=True,
    about="One row for each invoice line. Enter each as on its invoice: a revenue or a refund is positive.",
    kinds={"category": "code", "amount": "money"},
    implied="amount",
    positive_side="debit",
    steady=("supply", "demand"),  # small categories swing widely by nature
    entered_positive=("off_system_revenue", "pipeline_refund"),
    cost_of_gas=("amount",),
)
