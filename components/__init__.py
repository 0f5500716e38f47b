"""All the Dash code. It draws Reports and declarations, and knows no study by name."""
