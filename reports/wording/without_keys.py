"""Findings and choices that name a key of book.toml or of a filing, as they read to a commission that sees neither."""

_PHRASES = {
    "But annual_percent = 0 beside a credit rate stays 0": "But a debit rate of zero beside a credit rate stays zero",
    "beyond year_balance and carried_in is": "beyond the year's balance and what is carried in is",
    "more than year_balance and carried_in, which": "more than the year's balance and what is carried in, which",
    'unless earnings_interest_from = "year-end".': "unless the tariff has it run from the year's end.",
    "unless cap_counts_refund = true.": "unless the tariff counts it.",
    " To end it instead, give replace_rate = true.": "",
    "To clear what the last one leaves, add [earnings_refund].": "This filing does not clear what the last one leaves.",
    "; to book the revenue really received, import it as `amortized` in the amounts table.": (
        ", and not on the revenue received."
    ),
    "The refund's rate in book.toml runs on": "The refund's present rate runs on",
}


def without_keys(text: str) -> str:
    for stored, words in _PHRASES.items():
        text = text.replace(stored, words)
    return text
