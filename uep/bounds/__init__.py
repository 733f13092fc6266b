"""Lower bounds on the length, each with its name and its reason."""
