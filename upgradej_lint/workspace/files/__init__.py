"""Which files belong to a project: in a folder (`walk`), or in a git commit (`commits`).

`listings` has what git says a folder holds, and `blobs` reads the files that only git has.
"""
