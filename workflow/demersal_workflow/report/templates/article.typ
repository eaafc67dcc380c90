// The article of one paper. Its text is in article.json, and its figures are in article/.
//
// `demersal run` rewrites these files, so edit copies of them. To typeset one, in this folder:
//     python -c "import typst; typst.compile('mine.typ', output='mine.pdf')"
// or, with Typst's own program, `typst compile mine.typ`.

#import "article/formula.typ": formula

#let paper = json("article.json")
#let title = "A replication of " + paper.short_citation

// Style

#let grey = rgb("#55606d")
#let hairline = 0.4pt + rgb("#c3cad2")
#let (green, blue, purple, red) = ("#00684c", "#005a8f", "#7a3a68", "#a13c00").map(rgb)
#let tones = (
  replicated: green, agrees: green, holds: green,
  partly: blue, nearly: blue, other_reading: purple,
  not_replicated: red, differs: red, contradicted: red,
)

#set document(title: title, description: paper.verdict_words + ". " + paper.sentence, date: none)
#set page(
  paper: "a4",
  margin: (x: 22mm, top: 20mm, bottom: 22mm),
  footer: context text(8.5pt, grey)[#title #h(1fr) #counter(page).display("1 of 1", both: true)],
)
#set text(font: "Libertinus Serif", size: 10pt, lang: "en", region: "GB")
#set par(leading: 0.55em, spacing: 0.85em)
#set list(spacing: 0.7em)
#set heading(numbering: (..levels) => if levels.pos().len() == 1 { numbering("1", ..levels) })
#show heading: set block(above: 1.5em, below: 0.7em)
#show heading.where(level: 1): set text(13pt)
#show heading.where(level: 2): it => block(above: 1.3em, sticky: true, text(10.5pt, it.body))
#show link: set text(blue)
#show raw: set text(8pt)

// Parts

#let tone(kind) = tones.at(kind, default: grey)
#let mark(kind, words) = text(tone(kind), weight: "bold", words)
#let aside(body) = text(9pt, grey, body)
#let filled(..texts) = texts.pos().filter(each => each not in ("", none))
// A symbol in a table stands on the line of the text beside it.
#let lined(tree) = box(height: 0.66em) + formula(tree)
// A long key may break after each _. A zero-width space would spoil it for copying.
#let breakable(key) = key.matches(regex("[^_]+_*|_+")).map(part => box(part.text)).join()

// Lists are cut where the article would grow too long.
#let shortened(items, show-items) = {
  let most = paper.room.longest_list
  show-items(items.slice(0, calc.min(items.len(), most)))
  if items.len() > most { block(aside[The report has #(items.len() - most) more.]) }
}

#let ruled(columns, header, rows, align: left, padding: 3pt) = shortened(rows, rows => {
  set text(9pt)
  table(
    columns: columns,
    align: align,
    inset: (x: 4pt, y: padding),
    stroke: (_, y) => (bottom: if y == 0 { 0.6pt } else { hairline }),
    table.header(..header.map(strong)),
    ..rows.flatten().map(each => table.cell(breakable: false, each)),
  )
})

#let bullets(title, items) = if items.len() > 0 {
  heading(level: 2, title)
  shortened(items, items => list(..items))
}

// Each column is its width, its heading, and what it shows of a row. An empty one is left out.
#let tabulated(columns, rows) = {
  let used = columns.filter(((_, _, cell)) => rows.any(row => cell(row) not in ("", none)))
  ruled(
    used.map(((width, _, _)) => width),
    used.map(((_, heading, _)) => heading),
    rows.map(row => used.map(((_, _, cell)) => cell(row))),
  )
}

#let values(rows) = tabulated(
  (
    (auto, "Symbol", row => if row.formula != none { lined(row.formula) } else { row.symbol }),
    (5.5fr, "Meaning", row => row.meaning),
    (2.8fr, "Value", row => filled(row.value, row.unit).join(" ")),
    (4.5fr, "Origin", row => filled(row.origin, row.source).join("; ")),
    (3.6fr, "Key", row => text(8pt, grey, breakable(row.key))),
  ),
  rows,
)

// A narrow figure has its caption beside it. All are scaled alike, to keep one size of lettering.
#let plate(figure) = layout(room => {
  let file = "article/" + figure.name + ".pdf"
  let natural = measure(image(file))
  let scale = calc.min(0.87, room.width / natural.width, 185mm / natural.height)
  let picture = image(file, width: scale * natural.width, alt: figure.caption)
  let caption = {
    set text(9.5pt)
    set par(spacing: 0.7em)
    par[#strong(figure.title + ".") #figure.caption]
    if figure.status != "" {
      par[#mark(figure.status, figure.status_words + ".") #figure.sentence]
      for difference in figure.further { par(difference) }
    }
    if figure.counts != "" { par(aside(figure.counts)) }
  }
  block(breakable: false, width: 100%, if scale * natural.width < 0.68 * room.width {
    grid(columns: (auto, 1fr), column-gutter: 5mm, align: horizon, picture, caption)
  } else {
    align(center, block(below: 0.5em, picture))
    caption
  })
  v(0.8em)
})

#let message(each) = block(
  breakable: false,
  above: 1.1em,
  inset: (left: 8pt, y: 2pt),
  stroke: (left: 2pt + tone(each.standing)),
  {
    set par(spacing: 0.65em)
    par[#mark(each.standing, each.standing_words + ".") #strong(each.headline) #aside(each.source)]
    set text(9.5pt)
    for line in filled(each.qualifications.join(" "), each.measured, ..each.reasons) { par(line) }
    if each.limit != none { par[_Breaking point._ #each.limit.sentence #aside(each.limit.detail)] }
  },
)

// The article

#text(19pt, weight: "bold", title)

#text(12pt, paper.title)

#aside[#if paper.citation != paper.name { paper.citation } #paper.links.map(((words, address)) => link(address, words)).join(" ")]

= Verdict

#block(width: 100%, inset: 9pt, radius: 3pt, fill: tone(paper.verdict).lighten(93%))[
  #text(12pt)[#mark(paper.verdict, paper.verdict_words + ".") #paper.sentence]
]

#if paper.changes.len() > 0 [
  *These results are for changed values, and not for the published model.* Captions, obstacles and
  assumptions still describe the default values.
  #shortened(paper.changes, changes => list(..changes))
]

#if paper.summary != "" { paper.summary }

#if paper.figures.len() > 0 {
  ruled(
    (auto, auto, 1fr),
    ("Figure", "Status", "Finding"),
    paper.figures.map(each => (each.title, mark(each.status, each.status_words), each.sentence)),
  )
}

#bullets("Differences in no figure", paper.differences)

#aside(paper.rules.join(" "))

#if paper.caveat != "" { aside(paper.caveat) }

= The model

#if paper.model == none [
  This model is written in Python, and its equations are in its code.
] else {
  for part in paper.model.parts {
    if part.title != "" { heading(level: 2, part.title) }
    if part.note != "" { block(sticky: true, part.note) }
    shortened(part.equations, equations => grid(
      columns: (1fr, auto),
      column-gutter: 4mm,
      inset: (y: 4pt),
      align: (left + horizon, right + horizon),
      ..equations.map(each => (
        formula(each.formula),
        layout(_ => box(width: calc.min(measure(aside(each.note)).width, 42mm), aside(each.note))),
      )).flatten().map(each => grid.cell(breakable: false, each)),
    ))
  }

  let described(each) = filled(each.meaning, if each.unit != "" { "(" + each.unit + ")" }).join(" ")
  heading(level: 2)[States]
  let columns = (
    (auto, "State", each => lined(each.symbol)),
    (1fr, "Meaning", described),
    (1fr, "Start", each => if each.start != none { lined(each.start) }),
  )
  tabulated(columns, paper.model.states)
  if paper.model.legend.len() > 0 {
    shortened(paper.model.legend, legend => par(text(9pt)[
      _Other symbols._
      #legend.map(each => [#formula(each.symbol), #described(each)]).join("; ").
    ]))
  }
}

#if paper.parameters.len() > 0 [
  == Parameters
  #values(paper.parameters)
]

// Those with no source and no symbol steer Demersal's own commands.
#let settings = paper.settings.filter(each => each.is_changed or each.source + each.symbol != "")
#if settings.len() > 0 [
  == Settings
  #values(settings)
]

#for each in paper.tables {
  block(above: 1.3em, sticky: each.rows.len() > 0)[#strong(each.title) #each.note]
  if each.rows.len() > 0 {
    let sides = (x, _) => if x == 0 { left + bottom } else { right + bottom }
    ruled(each.header.len(), each.header, each.rows, align: sides, padding: 2pt)
  }
}

#if paper.figures.len() > 0 [
  = Figures

  #shortened(paper.figures, figures => figures.map(plate).join())
]

= Numbers

#if paper.numbers.len() == 0 [No key claim that can be checked reports a number.] else {
  tabulated(
    (
      (1fr, "Quantity", each => each.label),
      (auto, "Reported", each => each.reported),
      (auto, "Computed", each => each.computed),
      (auto, "Unit", each => each.unit),
      (auto, "", each => if each.agrees { mark("agrees", "Agrees") } else { mark("differs", "Differs") }),
    ),
    paper.numbers,
  )
}

#let notes = (
  ("What falls short, and why", paper.findings),
  ("What stood in the way", paper.obstacles),
  ("Where we depart from the print", paper.departures),
  ("Where the print does not decide", paper.open_choices),
  ("Misprints", paper.misprints),
  ("Assumptions", paper.assumptions),
  ("Errata that affect no result", paper.errata),
)
#if notes.any(((_, items)) => items.len() > 0) [
  = Obstacles and departures from the print

  #set text(9.5pt)
  #for (title, items) in notes { bullets(title, items) }
]

#if paper.conclusions.len() > 0 [
  = The paper's conclusions

  #block(sticky: true, aside(paper.breaking_rule))
  #shortened(paper.conclusions, messages => messages.map(message).join())
]

#let our-figures = if paper.room.our_figures { paper.our_figures } else { () }
#if paper.beyond.len() + paper.our_figures.len() > 0 [
  = Beyond the paper

  #block(sticky: true, paper.beyond_rule)
  #shortened(paper.beyond, messages => messages.map(message).join())

  #our-figures.map(plate).join()
  #if our-figures.len() < paper.our_figures.len() {
    aside[The report has our own figures: #paper.our_figures.map(each => each.title).join("; ").]
  }
]

= How to rerun it

#block(breakable: false)[
  Demersal #paper.rerun.version made this article from its results. To make it again with all that it
  rests on, run this in the folder that holds `results` and `figures`:

  #block(width: 100%, inset: 7pt, radius: 3pt, fill: rgb("#f4f6f8"), raw(paper.rerun.command.replace(" --", " \\\n    --")))

  The report, `results/report.html`, has every claim with its evidence, and leads from each figure to
  its data and code. This article's source is #raw("results/" + paper.name + "/article.typ").
]

#context [#metadata(counter(page).final().first()) <pages>]
