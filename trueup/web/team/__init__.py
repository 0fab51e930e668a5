"""The workbench for a team: behind the company's HTTPS proxy, on PostgreSQL, with its people signed in."""
