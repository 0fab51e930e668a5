"""Values as TOML gives them, plain or dated and cited, read with every error at its key."""
