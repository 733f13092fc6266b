"""The bounded pool of worker processes that does all heavy work for the dashboard."""
