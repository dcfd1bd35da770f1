"""Ownership types, their subtyping, and viewpoint adaptation. Nothing here looks at a body."""
