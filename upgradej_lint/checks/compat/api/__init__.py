"""What each side offers to clients, and one class in its old and its new version."""
