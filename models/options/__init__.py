"""One epidemic by age, followed to its end under each option: docs/models/options.md."""
