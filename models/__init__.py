"""The mathematics, a package per paper. Nothing here knows of pages, charts or files."""
