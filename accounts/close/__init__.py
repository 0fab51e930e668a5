"""The month's close, corrections, manual entries and verification."""
