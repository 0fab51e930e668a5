"""The words by which a file says what a row, a column or a title is."""
