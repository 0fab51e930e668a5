"""The annual filing: from a year's balance, through the tests and the cap, to a rate a therm."""
