"""Users' sweeps of one or two parameters: their results, sentences, tables and figures."""
