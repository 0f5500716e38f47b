// The overview: the one-page brief, and unless that stands alone, all that backs it.
#import "style.typ": *
#show: styled
#let brief = briefing.brief

#let passages(all) = grid(
  columns: (auto, 1fr),
  column-gutter: 1.2em,
  row-gutter: 0.9em,
  ..all.map(((heading, body)) => (strong(heading), body)).flatten(),
)

#page-with-notes({
  masthead(words.brief)
  heading(level: 1, briefing.title)
  if brief.title != briefing.title { par(text(fill: soft, brief.title)) }
  block(above: 1.3em, text(size: 0.95em, passages(brief.opening)))
  block(above: 1.4em, below: 0pt, small(words.decision))
  block(above: 0.7em, below: 0pt, text(size: 1.2em, fill: accent, weight: "bold", brief.decision))
  for one in brief.exhibits { exhibit(one) }
  block(above: 1.5em, text(size: 0.95em, passages(brief.closing)))
  block(above: 1.3em, small(brief.basis))
})

#if "cover" in briefing [
#let cover = briefing.cover
#one-page({
  masthead(briefing.title)
  heading(level: 1, words.in_full)
  warnings(cover.caveats)
  for section in cover.sections {
    heading(level: 2, section.title)
    par(section.lead)
    warnings(section.warnings)
    for one in section.tables { exhibit(one) }
  }
  caption(words.limits)
  text(size: 0.87em, cover.leaves_out)
})

#for chapter in briefing.chapters { one-page(answer(chapter, masthead-text: words.annex)) }

#pagebreak(weak: true)
#masthead(briefing.title)
#heading(level: 1, words.assumptions)
#heading(level: 2, cover.assumptions.title)
#rows-of(cover.assumptions)
#par(small[#words.open_overview #address(cover.link)])

#for (number, chapter) in briefing.chapters.enumerate() {
  let body = {
    heading(level: 2, chapter.question)
    set text(size: 9.5pt)
    list(..chapter.notes)
    if chapter.taken.len() > 0 {
      caption(words.taken)
      two-lists(chapter.taken, (3fr, 2fr), (left, left))
    }
    par(text(fill: soft, chapter.citation))
    par(small[#words.open_scenario #address(chapter.link) #chapter.link_note])
  }
  // The last two stay together, so that the last page never holds only a few lines.
  let is-last-but-one = number == briefing.chapters.len() - 2
  context block(breakable: height-of(body) > page-height / 2, sticky: is-last-but-one, above: 22pt, body)
}
]
