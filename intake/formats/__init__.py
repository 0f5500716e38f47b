"""Bytes to a table of texts, and the spellings of numbers and dates in it."""
