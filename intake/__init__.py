"""From a file, public or the user's, to clean series with notes on what was assumed."""
