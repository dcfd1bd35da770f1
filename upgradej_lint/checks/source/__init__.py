"""Faults in how our annotations are written, whichever family would read them."""

from upgradej_lint.checks.source.annotation_misuse import annotation_misuse

CHECKS = (annotation_misuse,)
