"""Faults in how our annotations are written, whichever family would read them.

A file goes in and `annotation-misuse` findings come out. `sites` gathers the annotations by what
they are written on, `placement` judges where each stands, and `combination` which stand together.
"""

from upgradej_lint.checks.source.annotation_misuse import annotation_misuse

CHECKS = (annotation_misuse,)
