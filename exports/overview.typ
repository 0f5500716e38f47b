// The overview: a cover that can be read alone, a page for each question, and the assumptions.
#import "style.typ": *
#show: styled
#let cover = briefing.cover

#page-with-notes({
  masthead(words.overview)
  heading(level: 1, briefing.title)
  block(above: 1.3em, text(size: 1.05em, cover.situation))
  block(above: 1.5em, below: 0pt, small(words.recommendation))
  block(above: 0.8em, below: 1.7em, headline(cover.recommendation))
  key-figures(cover.key_figures)
  warnings(cover.caveats)
  if cover.answers.len() > 0 {
    caption(words.answers)
    set text(size: 0.91em)
    table(
      columns: (2fr, 3fr),
      inset: (left: 0pt, right: 1em, y: 0.5em),
      ..cover.answers.map(((question, sentence)) => (text(fill: soft, question), sentence)).flatten(),
    )
  }
})

#for chapter in briefing.chapters { one-page(answer(chapter)) }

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
