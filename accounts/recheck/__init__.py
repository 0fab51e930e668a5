"""Which interest conventions explain a roll-forward that someone else printed."""
