"""`ujlint release`: a project goes in, and its new versions are added to the lock."""
