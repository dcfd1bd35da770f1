"""Reads a Gradle build from the usual literal forms in its scripts."""
