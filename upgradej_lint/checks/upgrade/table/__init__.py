"""The paper's class table: annotated classes and the lock in, a row for each version out."""
