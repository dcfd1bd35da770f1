"""Cheap questions about raw bytes, so that most bodies are never parsed.

Text and declarations go in; the words that a file spells, its `outline`, and the places that may
name an annotated declaration (`sieve`) come out. An answer may find too much, but never too little.
"""
