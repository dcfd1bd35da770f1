"""Which Java files belong to a project: in a folder (`walk`), or in a git commit (`commits`)."""
