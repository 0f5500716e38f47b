// The briefing's layout. All text arrives as JSON strings, which Typst never reads as markup.
#let briefing = json(bytes(sys.inputs.briefing))
#let (ink, soft, rule, accent) = ("#1c2630", "#55626e", "#d9dee3", "#0b5c8a").map(rgb)
#let small(body) = text(size: 9pt, fill: soft, body)

#set document(title: briefing.title)
#set text(font: ("Libertinus Serif", "DejaVu Sans"), size: 11pt, fill: ink, ligatures: false)
#set page(
  paper: "a4",
  margin: (x: 20mm, top: 20mm, bottom: 22mm),
  footer: context small[#briefing.imprint #h(1fr) #counter(page).display()],
)
#set table(stroke: (_, _) => (bottom: 0.4pt + rule), inset: (x: 3pt, y: 4pt))
#show heading.where(level: 1): set text(size: 23pt)
#show heading.where(level: 2): set text(size: 14pt)
#show heading.where(level: 2): set block(above: 22pt, below: 10pt)

#let key-figures(figures) = if figures.len() > 0 {
  grid(
    columns: (1fr,) * figures.len(),
    column-gutter: 12pt,
    ..figures.map(figure => block(width: 100%, stroke: (top: 0.5pt + rule), inset: (top: 6pt), stack(
      spacing: 6pt,
      text(size: 9.5pt, figure.label),
      text(size: 15pt, weight: "bold", figure.value),
      small(figure.note),
    ))),
  )
}

#let warnings(sentences) = for sentence in sentences {
  block(width: 100%, fill: rgb("#fdf6e5"), stroke: (left: 2pt + rgb("#b97a00")), inset: 7pt, text(size: 10pt, sentence))
}

#let exhibit(it) = block(breakable: "rows" in it and it.rows.len() > 14, above: 16pt, {
  block(sticky: true, below: 6pt, text(weight: "bold", size: 10.5pt, it.title))
  if "svg" in it {
    image(bytes(it.svg), format: "svg", width: 100%, alt: it.title)
  } else {
    set text(size: 9.5pt)
    table(
      columns: range(it.header.len()).map(column => {
        calc.clamp(calc.max(it.header.at(column).len() / 2, ..it.rows.map(row => row.at(column).len())), 12, 45) * 1fr
      }),
      align: (column, _) => if column == 0 { left } else { right },
      table.header(..it.header.map(small)),
      ..it.rows.enumerate().map(((index, row)) => row.map(cell => {
        if index in it.stressed { strong(cell) } else { cell }
      })).flatten(),
    )
  }
  if it.note != "" { block(above: 5pt, small(it.note)) }
})

// Half-width exhibits that follow one another share a row.
#let exhibits(all) = {
  let index = 0
  while index < all.len() {
    let pair = all.slice(index, calc.min(index + 2, all.len()))
    let row = if pair.all(it => it.half) { pair } else { pair.slice(0, 1) }
    if row.first().half {
      block(above: 16pt, grid(columns: (1fr, 1fr), column-gutter: 10pt, ..row.map(exhibit)))
    } else { exhibit(row.first()) }
    index += row.len()
  }
}

#let notes = if briefing.notes.len() > 0 {
  block(width: 100%, fill: rgb("#f4f6f8"), inset: 10pt, above: 14pt, {
    small[Notes]
    for line in briefing.notes { par(line) }
  })
}

#for (number, chapter) in briefing.chapters.enumerate() {
  pagebreak(weak: true)
  block(width: 100%, stroke: (bottom: 1.5pt + accent), inset: (bottom: 7pt), text(fill: accent, weight: "bold", size: 12pt, briefing.title))
  heading(level: 1, chapter.question)
  block(above: 14pt, below: 18pt, text(size: 15pt, fill: accent, weight: "bold", chapter.headline))
  key-figures(chapter.figures)
  warnings(chapter.warnings)

  let sections = chapter.sections
  let first = sections.position(section => section.exhibits.len() > 0)
  if first != none { exhibit(sections.at(first).exhibits.remove(0)) }
  if number == 0 and briefing.notes_first { notes }
  block(breakable: false, above: 16pt, {
    text(weight: "bold", size: 10.5pt)[What the model leaves out]
    set text(size: 9.5pt)
    list(..chapter.limits)
  })
  pagebreak(weak: true)
  if number == 0 and not briefing.notes_first { notes }

  for section in sections {
    if section.title != "" { heading(level: 2, section.title) }
    block(sticky: section.exhibits.len() > 0, {
      if section.lead != "" { par(section.lead) }
      key-figures(section.figures)
      warnings(section.warnings)
    })
    exhibits(section.exhibits)
  }

  heading(level: 2)[Assumptions]
  set text(size: 9.5pt)
  table(
    columns: (2.4fr, 1.5fr, 1.2fr, 1.5fr),
    table.header(..([Assumption], [Value], [Changed from], [Source]).map(small)),
    ..chapter.assumptions.map(row => {
      let mark = if row.default != "" { strong } else { text }
      (mark(row.label), mark(row.value), row.default, small(row.source))
    }).flatten(),
  )
  heading(level: 2)[All results]
  table(columns: (2fr, 1fr, 2fr, 1fr), align: (left, right) * 2, column-gutter: (0pt, 16pt, 0pt), ..chapter.results.flatten())
  let address = link(chapter.link, text(fill: accent, chapter.link.clusters().map(box).join()))
  block(breakable: false, above: 22pt, {
    heading(level: 2)[Method and source]
    par(chapter.method)
    par(chapter.citation)
    par[Open this scenario: #address #chapter.link_note]
  })
}
