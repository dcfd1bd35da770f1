"""Universes: what `this` owns stays inside it, and nothing changes through a read-only reference.

`hooks` picks the bodies that an annotation can affect. `typing` gives each expression in one a type
of `universes`, `purity` finds what functional code changes, and the `rules` report from those.
"""
