"""One file for each rule, named for its id. The family's `__init__.py` lists them."""
