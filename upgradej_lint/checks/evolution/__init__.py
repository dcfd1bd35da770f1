"""API transitions (FJ-ADF): `@Deprecated` on the way out, `@Forthcoming` on the way in.

A file goes in and the findings of the `rules` come out. `transitions` holds what they share, and
`waitset` finds the transitions that can end.
"""
