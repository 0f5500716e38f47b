"""Gorji, Arnoldini, Jenny, Hardt and Jenny (2021): testing everyone again and again."""
