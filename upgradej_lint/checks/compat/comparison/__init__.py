"""Finds what has become of each class, field and method, and asks the rules about it."""
