"""What code that has no annotations does to its arguments: from the JDK's table and the config."""
