"""Files to validated rows, each with its file, sheet and line."""
