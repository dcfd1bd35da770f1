"""Reads a Maven build from its POMs, and the local caches that both tools fill."""
