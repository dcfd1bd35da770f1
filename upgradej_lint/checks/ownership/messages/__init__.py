"""The phrases and the cures that the family's findings share."""
