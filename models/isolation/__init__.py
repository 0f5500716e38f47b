"""Humphrey, Thommes, Fields, Hakim, Chit and Cojocaru (2020): finding and isolating cases."""
