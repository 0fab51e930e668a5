"""From a grid of cells to a table's typed rows.

A `Sheet` is a file's grid. A `Block` is one table on it, with its cells still as they were written. `Found` is that
block's values, once they are read. `reading.py` runs the steps from sheets to blocks, and `typed_columns.py` the rest.

"Ours" are Trueup's columns and names, "theirs" the file's, and "others" the file's columns that are none of ours.
No step stops at a fault: each adds to `Findings`. A question is a problem that a line of book.toml can settle.
"""
