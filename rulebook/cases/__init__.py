"""Reading what users enter: case files, rows and arguments."""
