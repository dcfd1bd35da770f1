"""One folder for each job beyond reporting findings.

A project and its settings go in, and plain data for a report, or changes for `editing`, come out.
"""
