"""Draws a formula's tree as the MathML that browsers show."""

from html import escape

from demersal.one_file.printing.tree import NOTHING, Tree

_LEAVES = {
    "letter": "<mi>{}</mi>",
    "word": '<mi mathvariant="normal">{}</mi>',
    "number": "<mn>{}</mn>",
    "sign": '<mo form="infix">{}</mo>',
    "mark": '<mo lspace="0" rspace="0" stretchy="false">{}</mo>',
}
_BRANCHES = {
    "row": "<mrow>{}</mrow>",
    "fraction": "<mfrac>{}</mfrac>",
    "root": "<msqrt>{}</msqrt>",
    "brackets": "<mrow><mo>(</mo>{}<mo>)</mo></mrow>",
    "bars": "<mrow><mo>|</mo>{}<mo>|</mo></mrow>",
}
# The tag for what is below, above, or both.
_ATTACHED = {"scripts": ("msub", "msup", "msubsup"), "limits": ("munder", "mover", "munderover")}


def mathml(tree: Tree) -> str:
    return f'<math displaystyle="true">{_drawn(tree)}</math>'


def _drawn(tree: Tree) -> str:
    kind = tree["kind"]
    if kind == "space":
        return f'<mspace width="{"1em" if tree["text"] == "wide" else "0.17em"}"></mspace>'
    if tree.get("text") == ",":
        return "<mo>,</mo>"
    if kind in _LEAVES:
        return _LEAVES[kind].format(escape(tree["text"]))
    if kind in _BRANCHES:
        return _BRANCHES[kind].format("".join(map(_drawn, tree["parts"])))
    _, below, above = tree["parts"]
    tag, only_above, both = _ATTACHED[kind]
    if above != NOTHING:
        tag = only_above if below == NOTHING else both
    return f"<{tag}>{''.join(_drawn(each) for each in tree['parts'] if each != NOTHING)}</{tag}>"
