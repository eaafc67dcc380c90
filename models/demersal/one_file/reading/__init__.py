"""Read a paper that is one YAML file. The file is data, and nothing in it is ever executed."""
