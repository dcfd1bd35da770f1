"""Where our annotations occur, and whether each makes sense there, alone and in combination."""
