"""A library's releases: their numbers, and their jars as the user's own build tool fetches them."""
