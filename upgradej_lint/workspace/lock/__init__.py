"""`ujlint.lock` as a file and as text. What its records mean is up to `checks/upgrade`."""
