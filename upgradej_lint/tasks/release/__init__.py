"""`ujlint release`: a project goes in, and its new versions are added to the lock.

Beside that it adopts and retires classes, and gives other edits their version `headers`.
"""
