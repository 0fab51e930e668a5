"""Rate schedules, riders and taxes, and the bills that follow from them."""
