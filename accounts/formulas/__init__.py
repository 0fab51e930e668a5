"""An analyst's own formulas: parsed, checked, and worked into the same figures that the built-in kinds make."""
