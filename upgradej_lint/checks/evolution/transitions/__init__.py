"""What `@Deprecated` and `@Forthcoming` mean for a declaration, and for the classes below it."""
