"""A month's register in several files, such as one for each billing cycle, and what the book has of it already."""
