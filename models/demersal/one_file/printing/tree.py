"""The parts of a typeset formula, as data that JSON can hold."""

from typing import Any

# A leaf has `text`, and is an italic "letter", an upright "word", a "number", a "sign" with room
# on either side, a "mark" without, or a "space". The other kinds have `parts`.
Tree = dict[str, Any]


def leaf(kind: str, text: str = "") -> Tree:
    return {"kind": kind, "text": text}


def row(*parts: Tree) -> Tree:
    flat = [inner for e in parts for inner in (e["parts"] if e["kind"] == "row" else [e])]
    return flat[0] if len(flat) == 1 else {"kind": "row", "parts": flat}


def branch(kind: str, *parts: Tree) -> Tree:
    """Returns a "fraction", "root", "brackets", "bars", "scripts" or "limits".

    The last two have a base, what is below it and what is above. An empty row stands for nothing.
    """
    return {"kind": kind, "parts": list(parts)}


def joined(parts: list[Tree], *between: Tree) -> Tree:
    return row(*parts[:1], *(row(*between, each) for each in parts[1:]))


def width(tree: Tree) -> float:
    """Returns roughly how many letters wide it is."""
    if "text" in tree:
        return {"sign": 2.5, "space": 0.3}.get(tree["kind"], len(tree["text"]))
    widths = [width(each) for each in tree["parts"]]
    if tree["kind"] == "fraction":
        return max(widths)
    if tree["kind"] in ("scripts", "limits"):
        return widths[0] + 0.7 * max(widths[1:])
    return sum(widths) + (0 if tree["kind"] == "row" else 2)


def height(tree: Tree) -> int:
    """Returns how deeply it is nested."""
    return 1 + max(map(height, tree.get("parts", ())), default=0)


NOTHING, SPACE, COMMA = row(), leaf("space"), leaf("mark", ",")
