"""Makes a creation or a subclass name another version's class, where the result is sure to compile.

Code and the wanted class go in. Edits come out, or a `BlockedError` that says what is in the way.
"""
