"""Accounts and kinds of entry, by name. Reports use these without reading book.toml."""
