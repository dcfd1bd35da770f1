"""A revision or an evolution beside its target, and how the two differ."""
