"""What a claim can ask of a model. One `Kind` holds a quantity's syntax, computation and words.

Every command reads these when it reads a paper, so they import no solver until they compute.
"""

from demersal.one_file.quantities import at_a_point, in_time, over_a_range

KINDS = (*over_a_range.KINDS, *at_a_point.KINDS, *in_time.KINDS)
