"""The HTML binder."""
