"""A second person's review of a close, and who may store what."""
