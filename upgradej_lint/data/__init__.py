"""What ships with the code: the JDK index, the ownership table, and the folders in `bundled`."""
