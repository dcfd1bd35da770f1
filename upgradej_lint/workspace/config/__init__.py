"""`ujlint.toml`: its `keys`, and the `parsing` that refuses a wrong one in the user's terms."""
