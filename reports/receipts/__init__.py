"""What a user is shown once something is stored, copied or verified."""
