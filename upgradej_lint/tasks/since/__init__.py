"""`check --since`: a git ref and today's findings go in, and those that are not new come out.

The project is checked once more as it was at the merge base, and the two results are matched.
"""
