"""A file's rows against those that the book holds: which are new, the same, superseded or in conflict."""
