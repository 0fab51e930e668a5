"""Read-only reports, and their rendering as text, CSV, JSON, Excel and HTML."""
