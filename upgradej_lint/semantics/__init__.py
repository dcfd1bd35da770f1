"""What names mean and what types expressions have, worked out only when someone asks.

Declarations go in, from source files and libraries, and a `Program` comes out. Each folder imports
only those before it: `model`, `lookup`, `typing`, `program`, `uses`. Whatever cannot be resolved is
`Unknown`, never an error.
"""
