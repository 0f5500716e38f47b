"""The questions, a package for each. The rest of `studies/` serves them."""
