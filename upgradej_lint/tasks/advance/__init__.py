"""`ujlint advance` ends transitions (FJ-ADF section 6): a wait set goes in, and edits come out."""
