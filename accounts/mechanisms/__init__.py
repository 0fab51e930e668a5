"""The kinds of mechanism. Each declares its settings, accounts, inputs and tests, and states its formula."""
