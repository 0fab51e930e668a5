"""Which Trueup this is. Each record keeps both numbers, so that it can be recomputed by the rules that made it."""

VERSION = "1.1.0"
# Raised by any release whose rules can post another amount from the same inputs.
ARITHMETIC = 2
