"""Müller, Derlet, Mudry and Aeppli (2020): steering a reopening by random tests."""
