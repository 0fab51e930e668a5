"""The text of book.toml or of a filing's file as the fields of a form, and back. Nothing here reads a book."""
