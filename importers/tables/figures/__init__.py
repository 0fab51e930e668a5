"""A row's figure, where it is not simply what one cell holds."""
