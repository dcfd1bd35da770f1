"""From a name in a scope to what it means: classes, imports, members, overriding, constants."""
