"""Spreads work over processes, and shows how far it has come."""
