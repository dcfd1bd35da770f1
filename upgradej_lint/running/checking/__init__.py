"""The second pass: `Sources` go in, and the findings of the files that were asked for come out.

`finding_cache` keeps them, and `dependents` decides their fate once a declaration has changed.
"""
