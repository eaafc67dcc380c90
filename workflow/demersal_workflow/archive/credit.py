"""Whose an archive is: its title, authors, licence and keywords."""

import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from packaging.licenses import InvalidLicenseExpression, canonicalize_license_expression

from demersal.config.catalogue import Paper
from demersal.errors import InputError

# Unicode's categories of control characters, and of bytes that were not valid text.
_NOT_TEXT = ("Cc", "Cs")


@dataclass(frozen=True)
class Credit:
    """`licence` is an SPDX identifier. An empty field is one that nobody has stated."""

    title: str = ""
    authors: tuple[str, ...] = ()
    licence: str = ""
    keywords: tuple[str, ...] = ()

    def completed(self, software: Mapping[str, Any], own_papers: Sequence[Paper]) -> "Credit":
        """Adds the defaults. Our licence and keywords are not for a set with a user's own paper."""
        if own_papers:
            title = self.title or _named_after(own_papers)
            return Credit(title, self.authors, self.licence, self.keywords)
        return Credit(
            self.title or f"Result set of {software['title']} {software['version']}",
            self.authors,
            self.licence or software["license"],
            self.keywords or tuple(software["keywords"]),
        )


def read_credit(
    title: str | None, authors: Iterable[str], licence: str | None, keywords: Iterable[str]
) -> Credit:
    """Checks what the options of `archive create` were given."""
    return Credit(
        "" if title is None else _one_line(title, "--title"),
        tuple(dict.fromkeys(_one_line(name, "--author") for name in authors)),
        "" if licence is None else _spdx_identifier(licence.strip()),
        tuple(dict.fromkeys(_one_line(word, "--keyword") for word in keywords)),
    )


def _named_after(papers: Sequence[Paper]) -> str:
    if len(papers) > 1:
        return f"Replications of {'; '.join(paper.short_citation for paper in papers)}"
    return " ".join(f"Replication of {papers[0].short_citation}: {papers[0].title}".split())


def _one_line(text: str, option: str) -> str:
    line = " ".join(text.split())
    if not line:
        raise InputError(f"{option} is empty; give it some text, or leave it out")
    if any(unicodedata.category(character) in _NOT_TEXT for character in line):
        raise InputError(f"{option} {line!r:.60}: has a character that is not text")
    return line


def _spdx_identifier(text: str) -> str:
    try:
        identifier = canonicalize_license_expression(text)
    except InvalidLicenseExpression:
        identifier = None
    if identifier is None or " " in identifier:
        raise InputError(
            f"--licence {text!r:.60}: give one identifier from https://spdx.org/licenses, such as "
            "CC-BY-4.0, CC0-1.0 or MIT. A licence of your own is LicenseRef-NAME."
        )
    return identifier
