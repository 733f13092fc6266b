"""The cascade of binary symmetric channels: guarantees, decoding and simulation."""
