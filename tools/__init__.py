"""Project upkeep. Not installed: run from a checkout as `python -m tools.NAME`."""
