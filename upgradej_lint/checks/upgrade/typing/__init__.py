"""A body goes in, and the versions of its values and places come out."""
