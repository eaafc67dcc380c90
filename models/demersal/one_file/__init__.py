"""A paper in one file: `reading` reads it, and the rest builds its modules from what was read.

Each module here stands for the one of its name in a paper's folder, and `build` gives its contents.
"""
