"""The general ledger's balances, read for a tie-out and never stored."""
