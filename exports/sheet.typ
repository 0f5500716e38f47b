// One page for one building: its protocol, to be read from a wall, or its order.
#import "style.typ": *
#show: styled
#let sheet = briefing.sheet

#page-with-notes({
  masthead(sheet.title)
  heading(level: 2, sheet.place)
  headline(sheet.plan)
  warnings(sheet.warnings)
  if briefing.is_protocol {
    table(
      columns: (auto, 1fr),
      column-gutter: 0.6em,
      inset: (x: 0.4em, y: 0.7em),
      ..sheet.table.rows.map(((when, what)) => (text(size: 1.1em, strong(when)), text(size: 1.1em, what))).flatten(),
    )
  } else {
    text(size: 1.08em, exhibit(sheet.table))
  }
  block(above: 1.6em, small(sheet.basis))
  par(small[#words.open_scenario #address(sheet.link)])
})
