"""Columns to one row for each region and date, with everybody counted once."""
