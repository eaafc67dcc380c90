// Draws a formula from its tree. The tree is data, so no name in it is read as markup.

#let drawn(tree) = {
  let kind = tree.kind
  if kind == "space" { return h(if tree.text == "wide" { 1em } else { 0.17em }) }
  if kind == "letter" { return math.italic(symbol(tree.text)) }
  if kind == "word" { return math.class("normal", math.upright(tree.text)) }
  if kind == "number" { return math.class("normal", math.upright(tree.text)) }
  if kind == "sign" { return symbol(tree.text) }
  if kind == "mark" {
    let mark = symbol(tree.text)
    return if tree.text in ("−", "/", "^") { math.class("normal", mark) } else { mark }
  }
  let parts = ()
  for part in tree.parts { parts.push(drawn(part)) }
  if kind == "row" { return parts.join() }
  if kind == "fraction" { return math.frac(..parts) }
  if kind == "root" { return math.sqrt(..parts) }
  if kind == "brackets" { return $(#parts.first())$.body }
  if kind == "bars" { return math.abs(..parts) }
  let (base, below, above) = parts
  math.attach(if kind == "limits" { math.limits(base) } else { base }, b: below, t: above)
}

// An equation in the line, which may break at + and −, with fractions at their full size.
// Its true height counts, so that it never runs into the line below.
#let formula(tree) = text(
  top-edge: "bounds",
  bottom-edge: "bounds",
  math.equation(math.display(drawn(tree))),
)
