"""One migration for each storage format. What a released one makes is never changed."""
