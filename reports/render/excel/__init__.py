"""Workbooks: their sheets, cells and printing; plain reports; and the blank input workbook."""
