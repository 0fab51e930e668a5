"""A naive model of a book with one mechanism, written from the manual. It imports nothing from the product.

It keeps no ledger: each time it is asked, it plays every month again from the start with today's figures. That is
what a book that had the right figures and the orders from the start would hold.
"""
