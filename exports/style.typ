// The look that both documents share. All text arrives as JSON strings, which Typst never reads
// as markup. Sizes are in em, so that `one-page` can shrink everything but the charts.
#let briefing = json(bytes(sys.inputs.briefing))
#let words = briefing.words
#let (ink, soft, rule, accent) = ("#1c2630", "#55626e", "#d9dee3", "#0b5c8a").map(rgb)
#let (page-width, page-height) = (170mm, 255mm) // inside the margins
#let small(body) = text(size: 0.82em, fill: soft, body)
#let caption(body) = block(sticky: true, above: 1.6em, below: 0.6em, text(weight: "bold", size: 0.95em, body))

#let styled(body) = {
  set document(title: briefing.title)
  set text(font: ("Libertinus Serif", ..briefing.fonts), size: 11pt, fill: ink, ligatures: false)
  set text(lang: briefing.language, region: briefing.region)
  set page(
    paper: "a4",
    margin: (x: 20mm, top: 20mm, bottom: 22mm),
    footer: context small[#briefing.imprint #h(1fr) #counter(page).display()],
  )
  set table(stroke: (_, _) => (bottom: 0.4pt + rule), inset: (x: 0.4em, y: 0.42em))
  // A word too long for a line or a cell may break anywhere.
  show regex("[\\p{Latin}\\p{Cyrillic}\\p{Greek}\\d_]{30,}"): it => it.text.clusters().map(box).join()
  show heading.where(level: 1): set text(size: 1.45em)
  show heading.where(level: 2): set text(size: 14pt)
  show heading.where(level: 2): set block(above: 22pt, below: 10pt)
  body
}

#let height-of(body) = measure(block(width: page-width, body)).height
#let fits(body, size) = height-of(text(size: size, body)) <= page-height

// A page of its own, in the largest type at which the body fits on it.
#let one-page(body) = {
  pagebreak(weak: true)
  context {
    let sizes = range(22, 13, step: -1).map(halves => halves * 0.5pt)
    let size = sizes.find(size => fits(body, size))
    text(size: if size == none { sizes.last() } else { size }, body)
  }
  pagebreak(weak: true)
}

#let masthead(name) = block(
  width: 100%,
  stroke: (bottom: 1.5pt + accent),
  inset: (bottom: 7pt),
  text(fill: accent, weight: "bold", size: 12pt, name),
)

#let headline(sentence) = block(above: 1.6em, below: 1.9em, text(
  size: if sentence.len() > 240 { 1.2em } else { 1.36em },
  fill: accent,
  weight: "bold",
  sentence,
))

// Each value stays on one line: a long one widens its column, and then all of them shrink.
#let key-figures(figures) = if figures.len() > 0 {
  context {
    let gap = 12pt
    let room = page-width - gap * (figures.len() - 1)
    let value(figure, factor) = text(size: 1.4em * factor, weight: "bold", figure.value)
    let widths = figures.map(figure => measure(value(figure, 1)).width + 4pt)
    let even = room / figures.len()
    let needs = widths.map(width => calc.max(width, if calc.max(..widths) > even { 0.85 * even } else { even }))
    let factor = calc.min(1, room / needs.sum())
    block(breakable: false, below: 1.5em, grid(
      columns: needs.map(need => need / 1pt * 1fr),
      column-gutter: gap,
      row-gutter: 0.6em,
      stroke: (_, row) => if row == 0 { (top: 0.5pt + rule) },
      inset: (_, row) => if row == 0 { (top: 0.6em) } else { 0pt },
      ..figures.map(figure => text(size: 0.87em, figure.label)),
      ..figures.map(figure => value(figure, factor)),
      ..figures.map(figure => small(figure.note)),
    ))
  }
}

#let warnings(sentences) = if sentences.len() > 0 {
  block(width: 100%, fill: rgb("#fdf6e5"), stroke: (left: 2pt + rgb("#b97a00")), inset: 0.7em, {
    set text(size: 0.91em)
    set par(spacing: 1em)
    for sentence in sentences { par(sentence) }
  })
}

#let rows-of(it) = {
  set text(size: 0.87em)
  table(
    columns: it.shares.map(share => share * 1fr),
    align: (column, row) => (if it.figures.at(column) { right } else { left }) + (if row == 0 { bottom } else { top }),
    // Keeps words clear of the figures on their left.
    inset: (column, _) => (
      left: if column > 0 and it.figures.at(column - 1) and not it.figures.at(column) { 1.6em } else { 0.4em },
      right: 0.4em,
      y: 0.42em,
    ),
    table.header(..it.header.map(cell => text(size: 0.95em, fill: soft, cell))),
    ..it.rows.enumerate().map(((index, row)) => row.map(cell => {
      if index in it.stressed { strong(cell) } else { cell }
    })).flatten(),
  )
}

// Labels with their values, down the left half of the page and then down the right.
#let two-lists(pairs, columns, align) = {
  let half = calc.ceil(pairs.len() / 2)
  let rows = pairs.slice(0, half).zip(pairs.slice(half) + (("", ""),))
  table(columns: columns * 2, align: align * 2, column-gutter: (0pt, 14pt, 0pt), ..rows.flatten())
}

#let drawn(it) = {
  if "svg" in it { image(bytes(it.svg), format: "svg", width: 100%, alt: it.title) } else { rows-of(it) }
  if it.note != "" { block(above: 0.6em, small(it.note)) }
}

#let exhibit(it) = block(breakable: "rows" in it and it.rows.len() > 14, above: 1.6em, caption(it.title) + drawn(it))

#let font-warning = if briefing.font_warning != "" { warnings((briefing.font_warning,)) }

#let notes = if briefing.notes.len() > 0 {
  block(width: 100%, fill: rgb("#f4f6f8"), inset: 0.9em, above: 1.3em, {
    small(words.notes)
    for line in briefing.notes { par(line) }
  })
}

// The first page, with the user's notes at its foot if they fit there, and otherwise after it.
#let page-with-notes(content) = context {
  let body = content + font-warning
  if fits(body + notes, 10pt) { one-page(body + notes) } else { one-page(body) + notes }
}

// A chapter's first page: the answer, the main chart and the model's limits.
#let answer(chapter, masthead-text: briefing.title) = {
  masthead(masthead-text)
  heading(level: 1, chapter.question)
  headline(chapter.headline)
  key-figures(chapter.key_figures)
  warnings(chapter.warnings)
  if chapter.exhibit != none { exhibit(chapter.exhibit) }
  caption(words.limits)
  text(size: 0.87em, list(..chapter.leaves_out))
}

// An address may break after any character.
#let address(url) = if url != "" { link(url, text(fill: accent, url.clusters().map(box).join())) }
