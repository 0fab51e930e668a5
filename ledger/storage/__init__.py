"""The database behind a book: its tables, its formats, the chain, and the one way to read and to write it."""
