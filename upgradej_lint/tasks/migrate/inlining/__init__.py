"""Writes a replacement in the place of one use, or says why that would not keep its behaviour.

A wording is accepted only once it has been parsed and typed where it will stand, and every name in
it and around it is found to mean what it must. The plainest wording is tried first.
"""
