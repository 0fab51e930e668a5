"""book.toml as a whole."""
