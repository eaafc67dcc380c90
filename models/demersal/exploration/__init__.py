"""What users do with a paper's model: search its stable states, sweep, simulate and export it."""
