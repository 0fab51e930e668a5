"""From a grid of cells to a table's typed rows."""
