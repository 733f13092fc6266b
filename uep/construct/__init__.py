"""Ways to build a code, and `solve`, which chooses among them."""
