"""The search for a model's stable states and cycles, at a point and along a range."""
