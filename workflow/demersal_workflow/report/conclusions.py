"""Stored conclusions: reading and writing them, and saying them in a few plain lines."""

import json
import textwrap
from collections import Counter
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from demersal.errors import InputError
from demersal.foundation.files import write_json
from demersal.foundation.units import shown_unit

# Of conclusions.json alone, which a reader of any result set can ignore.
CONCLUSIONS_FORMAT = 1
STANDING_WORDS = {
    "holds": "holds",
    "nearly": "nearly holds",
    "other_reading": "other reading",
    "undetermined": "undetermined",
    "contradicted": "contradicted",
}
MEANINGS = {
    "holds": "The rebuilt model gives what the paper says.",
    "nearly": "It misses by at most 10%, or holds within the rounding of the paper's inputs.",
    "other_reading": "It holds if a passage is read another way, or taken as printed.",
    "undetermined": "It needs data that we lack, depends on a value that we assumed, or two fair "
    "tests disagree.",
    "contradicted": "No reading of the paper gives it, whatever we tried.",
}
Conclusions = dict[str, Any]


def write_conclusions(path: Path, content: Conclusions) -> None:
    write_json(path, {"format_version": CONCLUSIONS_FORMAT} | content)


def read_conclusions(paths: Iterable[Path]) -> Conclusions:
    """The files as one."""
    joined: Conclusions = {"papers": {}, "conclusions": [], "causes": [], "claims": {}}
    for path in paths:
        try:
            content = json.loads(path.read_bytes())
            if is_known := content["format_version"] <= CONCLUSIONS_FORMAT:
                for key, part in joined.items():
                    (part.update if isinstance(part, dict) else part.extend)(content[key])
        except (OSError, ValueError, KeyError, TypeError) as error:
            raise InputError(f"{path}: cannot be read as a conclusions file: {error}") from None
        if not is_known:
            raise InputError(f"{path}: has a format that needs a newer Demersal")
    return joined


def of_paper(content: Conclusions, part: str, paper: str) -> list[dict[str, Any]]:
    """Its "conclusions" or "causes"."""
    return [each for each in content[part] if each["paper"] == paper]


def tally(content: Conclusions, role: str = "result", paper: str = "") -> Counter[str]:
    """How many claims of the role have each standing."""
    return Counter(
        each["standing"]
        for name, each in content["claims"].items()
        if each["role"] == role and paper in ("", name.partition(".")[0])
    )


def is_slip(claim: Mapping[str, Any]) -> bool:
    """Whether it checks a paper's arithmetic or wording, and finds a difference."""
    return claim["role"] == "erratum" and claim["standing"] not in ("holds", "undetermined")


def counted(counts: Mapping[str, int]) -> str:
    names = STANDING_WORDS | {
        "holds": "holds" if counts.get("holds") == 1 else "hold",
        "nearly": "nearly",
        "other_reading": "under another reading",
    }
    return ", ".join(f"{counts[key]} {name}" for key, name in names.items() if counts.get(key))


def caveat(content: Conclusions) -> str:
    """How Demersal's papers were read. It says nothing of a user's own."""
    own = [about["is_own"] for about in content["papers"].values()]
    if all(own):
        return ""
    whose = "For Demersal's papers, claims" if any(own) else "Claims"
    return (
        f"{whose} and conclusions were model-labelled (by a language model) from the papers' "
        "text, without their figures. The authors have not been asked."
    )


def effect_value(effect: Mapping[str, Any]) -> str:
    """Three digits, or as many as it takes to tell a ratio from 1."""
    if (value := effect["computed"]) is None:
        return "no value"
    digits = next((d for d in range(3, 7) if abs(float(f"{value:.{d}g}") - 1) >= 10 ** (2 - d)), 3)
    rounded = float(f"{value:.{digits}g}") if abs(value) > 1e-9 else 0
    return f"{rounded:.10g} {shown_unit(effect['unit'])}".strip().replace("-", "−", value < 0)


def conclusions_text(content: Conclusions) -> str:
    """A line for each conclusion, and then the counts."""
    width, lines = max(map(len, STANDING_WORDS.values())), []
    for paper, about in content["papers"].items():
        changed = " [with your values, not the paper's]" if about["overridden"] else ""
        lines.append(f"{about['citation']}: {about['title']}{changed}")
        if keys := ", ".join(key.rpartition(".")[2] for key in about["overridden"]):
            lines.append(f"  Changed: {textwrap.shorten(keys, 100, placeholder=' ...')}")
        for each in of_paper(content, "conclusions", paper):
            standing = STANDING_WORDS[each["standing"]] + ("*" if each["mended"] else "")
            lines.append(f"  {standing:<{width + 1}} {each['statement']}")
            lines += [f"  {'':<{width + 3}} {one}" for one in each.get("qualifications", [])]
        if not of_paper(content, "conclusions", paper):
            counts = counted(tally(content, paper=paper)) or "none"
            lines.append(f"  It lists no conclusions. Results: {counts}.")
        lines.append("")
    if any(each["mended"] for each in content["conclusions"]):
        lines.append("* after correcting a misprint, or with an equation not taken literally")
    results = tally(content)
    lines.append(f"Results, {results.total()} in all: {counted(results) or 'none'}.")
    if count := sum(map(is_slip, content["claims"].values())):
        lines.append(f"Errata that affect no result: {count}.")
    return "\n".join([*lines, caveat(content)]).rstrip() + "\n"
