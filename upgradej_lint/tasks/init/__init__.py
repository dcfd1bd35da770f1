"""`ujlint init`: a folder goes in, and a proposal for its `ujlint.toml` comes out."""
