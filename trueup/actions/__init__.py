"""One module for each thing that a user does. An action returns data, and prints nothing."""
