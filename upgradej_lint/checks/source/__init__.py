"""Faults in a file as such, and in how our annotations are written, whatever else is checked."""
