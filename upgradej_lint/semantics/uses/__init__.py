"""The two walks that checks build on: what code uses, and where its values flow."""
