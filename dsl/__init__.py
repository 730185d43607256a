"""Text to checked book. Internal: only `import rulebook` is public."""
