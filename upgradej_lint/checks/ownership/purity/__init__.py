"""A typed body goes in; what it may change of objects older than its call comes out."""
