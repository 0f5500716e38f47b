"""The questions that Swabwise answers. Each turns parameters into a Report."""
