"""A billing register, from millions of bills to totals by month and schedule."""
