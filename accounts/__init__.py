"""The chart of accounts, book.toml, the mechanisms, the close, filings and bills. No SQL and no file formats."""
