"""The words that people read in place of stored labels, keys and codes, which programs read and so never change."""
