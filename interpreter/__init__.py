"""Checked book and inputs to values and a trace. Internal: only `import rulebook` is public."""
