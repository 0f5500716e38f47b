"""The next four weeks of a series, from its trend, its earlier years and other regions."""
