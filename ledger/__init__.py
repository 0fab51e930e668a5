"""Money, months, entries, storage and the seal. Nothing here knows about gas or tariffs."""
