"""Released versions: a class goes in and its records in `ujlint.lock` come out, and back again.

`lock` holds the entries, `records` and `types` spell them, `code` digests a version's source, and
`libraries` leaves library members out and fills them in again. For a released version that was
edited, `change` says what the edit amounts to and `header` writes the next version's annotations.
"""
