"""Filings' workpapers."""
