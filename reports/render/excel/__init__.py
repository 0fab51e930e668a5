"""Workbooks: plain reports, workpapers with live formulas, and the blank input workbook."""
