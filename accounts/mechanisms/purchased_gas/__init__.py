"""Purchased gas, FERC Account 191: the month's deferral, storage, and a filing's adjustment to rates."""
