"""Reading and writing vectors, matrices, result files and links."""
