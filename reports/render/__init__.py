"""A report as text, CSV, JSON, Excel or HTML. Nothing here knows one report from another."""
