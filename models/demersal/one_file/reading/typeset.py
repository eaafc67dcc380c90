"""Numbers and signs as they come with text copied from a PDF."""

import re

NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"


def plain_numbers(text: str) -> str:
    """Rewrites the typeset numbers in a text, and keeps their digits."""
    text = re.sub("(?<=[0-9]) ?\N{EN DASH} ?(?=[0-9])", " to ", text)
    return text.translate(str.maketrans({"\N{MINUS SIGN}": "-", "\N{EN DASH}": "-"}))
