"""Wrong figures that release 1.0 left in a book: finding each, its amount, and the way to correct it."""
