"""A body goes in; the ownership of each expression, and the flows that do not fit, come out."""
