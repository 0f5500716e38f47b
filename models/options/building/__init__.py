"""The options' epidemic in one care home, school, campus or workplace."""
