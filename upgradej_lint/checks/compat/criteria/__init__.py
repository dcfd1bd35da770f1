"""What javac and the JVM demand of an old call, override, `catch` or reference."""
