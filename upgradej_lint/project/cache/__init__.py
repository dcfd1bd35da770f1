"""What one run keeps for the next. It is never needed: any fault in it only costs time.

`store` is the database. `stamps` tell which files have the content they had, `outlines` keeps
declarations, `jars` the index of each library, and `results` the findings, which `dependents`
decides the fate of once a declaration has changed. See `docs/speed.md`.
"""
