"""`ujlint check --fix` and `--diff`: findings go in, and changes come out."""
