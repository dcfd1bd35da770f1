"""ujlint: change a Java class without breaking those who use it."""

__version__ = "0.1.0"
