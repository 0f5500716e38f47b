"""What each column of a table means: a date, a region, a measure, a mark or a person."""
