"""The code of a released version, what an edit to it amounts to, and the header that allows it."""
