"""Symbols and types. Declarations go in, from sources and libraries alike.

A type names a class, whose members have types, so these modules name each other. To resolve a name,
a symbol asks its `scope`, which is an interface here, as are its file and class table in `context`.
"""
