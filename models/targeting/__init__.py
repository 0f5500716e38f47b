"""Cohen and Leshem (2020): who gets the tests, person by person on a network of contacts."""
