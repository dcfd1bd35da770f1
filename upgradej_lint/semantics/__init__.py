"""What names mean and what types expressions have, worked out only when someone asks.

Declarations go in, from source files and libraries. A `Program` is their class table; its symbols
resolve their own supertypes and signatures on first use. A `Body` is one piece of code, and types
only the expressions that an answer depends on. `uses` and `flows` are the two walks that checks
build on. Whatever cannot be resolved is `Unknown`, never an error.
"""
