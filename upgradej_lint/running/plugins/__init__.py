"""Custom rules: their names go in, and a `Registry` that holds them comes out."""
