"""Beancount text: a user's file read safely, and the journal written out."""
