"""Formula documentation, generated from a book."""
