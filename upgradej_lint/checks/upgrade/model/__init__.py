"""Versions, version types and the config as plain data, and how messages spell them."""
