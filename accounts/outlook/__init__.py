"""Looking ahead: what is assumed of the coming months, so that the real close and filing can be run on them."""
