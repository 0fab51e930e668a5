"""Where on a sheet its tables are, whichever way they run."""
