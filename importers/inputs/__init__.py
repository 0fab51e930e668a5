"""The tables that `import` takes, as the rows that a book stores."""
