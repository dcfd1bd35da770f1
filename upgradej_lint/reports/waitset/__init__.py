"""The wait set as text, JSON or Markdown. Each format has a module with a `render` function."""
