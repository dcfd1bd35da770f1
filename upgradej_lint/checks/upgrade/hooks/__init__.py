"""Which code can meet a version type, so that the rest goes unread."""
