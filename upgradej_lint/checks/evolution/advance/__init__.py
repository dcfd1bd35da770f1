"""Ends transitions (FJ-ADF section 6): a file and the ready entries in, edits out.

`removal` and `promotion` say what goes from a declaration, `imports` which imports go with it, and
`layout` which white space. `rewrite` puts them together for one file.
"""
