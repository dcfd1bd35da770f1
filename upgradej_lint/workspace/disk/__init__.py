"""Single files: their names, their bytes and digests, and writing them safely.

`store` is the database that a run keeps for the next. It is never needed: a fault only costs time.
"""
