"""A deprecated member goes in, and what it stands for comes out, or why that is not known."""
