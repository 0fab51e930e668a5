"""Workbooks with live formulas: each step in its cell, over sheets of inputs and tariff values."""
