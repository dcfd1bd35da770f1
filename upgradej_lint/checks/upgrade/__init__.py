"""Versioned classes (UpgradeJ): is each upgrade legal, and each use right for its version?

`table` has a row for each version, from the sources and the `lock`. The `rules` ask it about
`upgrades`, about the `typing` of bodies, about `releases`, and about the `collection` of garbage.
"""
