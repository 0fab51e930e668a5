"""What a kind of mechanism works with, in a month and in a filing; interest and amortization."""
