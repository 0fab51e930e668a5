"""The workbench: a second thin front on the actions, for a browser."""
