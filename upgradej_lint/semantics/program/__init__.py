"""A whole `Program` and its files: what a check is given, and where the parts above meet."""
