// The full briefing: for each scenario its answer, every section, and all that went into it.
// Several scenarios get a first page with the notes and the contents.
#import "style.typ": *
#show: styled

// Half-width exhibits that follow one another share a row.
#let exhibits(all) = {
  let index = 0
  while index < all.len() {
    let pair = all.slice(index, calc.min(index + 2, all.len()))
    let row = if pair.all(it => it.half) { pair } else { pair.slice(0, 1) }
    if row.first().half {
      // The titles have a row of their own, so that the charts start level.
      let titles = (..row.map(it => caption(it.title)), none).slice(0, 2)
      let is-long = row.any(it => "rows" in it and it.rows.len() > 14)
      block(breakable: is-long, above: 18pt, grid(columns: (1fr, 1fr), column-gutter: 10pt, row-gutter: 0.6em, ..titles, ..row.map(drawn)))
    } else { exhibit(row.first()) }
    index += row.len()
  }
}

#let has-several = briefing.chapters.len() > 1
#if has-several {
  masthead(words.briefing)
  heading(level: 1, outlined: false, bookmarked: true, briefing.title)
  notes
  font-warning
  heading(level: 2, outlined: false, words.contents)
  context table(
    columns: (1fr, auto),
    inset: (column, _) => (left: column * 1.5em, right: 0pt, y: 0.7em),
    ..query(heading.where(level: 1, outlined: true)).zip(briefing.chapters).map(((found, chapter)) => (
      link(found.location(), strong(chapter.question)) + linebreak() + text(size: 0.91em, chapter.headline),
      link(found.location())[#found.location().page()],
    )).flatten(),
  )
}

#for chapter in briefing.chapters {
  pagebreak(weak: true)
  if has-several { one-page(answer(chapter)) } else { page-with-notes(answer(chapter)) }

  for section in chapter.sections {
    if section.title != "" { heading(level: 2, section.title) }
    let opening = {
      if section.lead != "" { par(section.lead) }
      key-figures(section.key_figures)
      warnings(section.warnings)
    }
    if opening != none { block(sticky: section.exhibits.len() > 0, opening) }
    exhibits(section.exhibits)
  }

  let assumptions = heading(level: 2, chapter.assumptions.title) + rows-of(chapter.assumptions)
  let closing = {
    set text(size: 9.5pt)
    if chapter.results.len() > 0 {
      heading(level: 2, words.results)
      two-lists(chapter.results, (1fr, auto), (left, right))
    }
    heading(level: 2, words.method)
    par(chapter.method)
    par(chapter.citation)
    par[#words.open_scenario #address(chapter.link) #chapter.link_note]
  }
  // The end is kept together, so that the last page never holds only a few lines.
  let together(body) = block(breakable: height-of(body) > page-height, above: 22pt, body)
  context if height-of(closing) < 0.4 * page-height and height-of(assumptions + closing) <= page-height {
    together(assumptions + closing)
  } else {
    assumptions + together(closing)
  }
}
