"""The first pass: files and jars go in, and `Sources` come out, from which a `Program` is made."""
