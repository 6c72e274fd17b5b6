// The sheet of a member that is checked along its length.
#import "parts.typ": *

#let tabulated(t) = block(above: 9pt, below: 6pt, breakable: t.rows.len() > 24, {
  set text(size: 8.5pt)
  set par(leading: 0.4em)
  let cell(row, column, entry) = if (row, column) in t.failed { table.cell(fill: shade("FAIL"), strong(entry)) } else { entry }
  block(sticky: true, below: 3pt, text(fill: navy, strong(t.title)))
  if t.rows.len() == 0 [The curvatures are those above.] else { table(
    columns: range(t.header.len()).map(i => if t.rows.any(row => row.at(i).len() > 50) { 4fr } else if t.header.len() < 10 and i in t.words { auto } else { 1fr }),
    align: (x, y) => bottom + if x in t.words { left } else { right },
    inset: (x, y) => (left: if x > 0 and x in t.words { 9pt } else { 2.5pt }, right: 2.5pt, y: 2.3pt),
    head(..t.header.map(prose)),
    ..t.rows.enumerate().map(((i, row)) => row.enumerate().map(((j, entry)) => cell(i, j, entry))).flatten(),
  ) }
  if t.note != "" { block(above: 3pt, small(prose(t.note))) }
})

#let placed-checks(rows) = {
  set text(size: 8pt)
  set par(leading: 0.35em)
  let line(c) = (
    c.title, small(c.clause), c.place, c.case.replace(regex("(\\d) ([GQS])"), m => m.captures.join("\u{a0}")), c.demand, [#c.limit], c.unit, bar(c), c.share, result-cell(c),
    ..if c.mend != "" { (table.cell(colspan: 10, stroke: (top: none), inset: (left: 10pt, top: 0.5pt), text(fill: rgb("#9C0006"), c.mend)),) },
    ..if c.flags != "" { (table.cell(colspan: 10, stroke: (top: none), inset: (left: 10pt, top: 0.5pt), small(emph(c.flags))),) },
  )
  let met = rows.filter(c => c.rule and c.status == "PASS")
  table(
    columns: (27mm, 23mm, 34mm, 1fr, auto, auto, auto, 14mm, auto, 10mm),
    align: (left, left, left, left, right, right, left, left, right, center).map(each => each + horizon),
    inset: (x: 2.2pt, y: 2.4pt),
    stroke: (x, y) => (top: rule),
    table.header(..([Check], [Clause], [Place], [Case], [Demand], [Limit], []).map(each => table.cell(fill: tint, strong(each))),
      table.cell(colspan: 2, fill: tint)[*Utilisation*], table.cell(fill: tint)[*Result*]),
    ..rows.filter(c => c not in met).map(line).flatten(),
    ..if met.len() > 0 {
      (
        table.cell(colspan: 9)[*Detailing rules*, each where it is closest:
          #met.map(c => [#lower(c.title.first())#c.title.slice(1), #c.demand~≤~#c.limit~#c.unit#if c.place != "" [ (#c.place)]]).join[; ].
          #emph(met.map(c => c.flags).filter(each => each != "").join(" "))],
        result-cell(met.first()),
      )
    },
    table.hline(stroke: rule),
  )
}

#let first-pages(s) = {
  verdict-box(s)
  for figures in s.figures { block(breakable: s.figures.len() == 1, spacing: 5pt, for each in figures { block(spacing: 2pt, drawing(each)) }) }
  block(above: 3pt, small(prose(s.caption)))
  block(breakable: s.figures.len() > 1)[= Checks, each where it is worst
    #placed-checks(s.checks)]
  set text(size: 8.5pt)
  set par(leading: 0.42em)
  [= What is assumed, and what is not checked]
  list(spacing: 4pt, strong(s.not_checked.slice(0, 12)) + s.not_checked.slice(12), ..s.assumptions.map(prose), ..s.remarks)
  if s.site.len() > 0 [= What the site must meet
    #s.site.join[ • ]]
}

#let station(group) = {
  let start = {
    set text(size: 8pt)
    set par(leading: 0.55em)
    prose(group.about)
    if group.about != "" and group.starts.len() > 0 { linebreak() }
    group.starts.map(each => [#box(maths(each.maths)), #prose(each.title)]).join[; ]
  }
  working(group, start: if group.about != "" or group.starts.len() > 0 { start })
}

#let member-sheet(s) = pages(s, {
  first-pages(s)
  if s.full != none {
    let full = s.full
    pagebreak(weak: true)
    [= Inputs]
    inputs(full.inputs, true)
    block(above: 7pt, par(leading: 3mm, full.sections.map(v => box(baseline: 100% - 1em, stack(
      spacing: 1mm, text(size: 8.5pt, fill: navy, strong(v.title)), drawing(v.drawing),
    ))).join(h(5mm, weak: true) + " ")))
    full.entered.map(tabulated).join()
    if full.imported.len() > 0 {
      [= The imported forces, unfactored]
      block(sticky: true, full.source.join(linebreak()))
      for each in full.imported { block(spacing: 2pt, drawing(each)) }
    }
    block(breakable: false, above: 12pt)[= Combinations, support moments and reactions
      G is the permanent and dead load, Q the live load and S the snow. A moment that stretches the top is negative.
      #list(..full.combinations)]
    if full.supports.len() in (1, 2) and full.supports.first().header.len() < 7 {
      block(above: 9pt, breakable: false, grid(columns: (1fr, 1fr), column-gutter: 6mm, ..full.supports.map(tabulated)))
    } else { full.supports.map(tabulated).join() }
    tabulated(full.spans)
    [= Working, at each governing station]
    block(sticky: true, spacing: 5pt, small[#full.how They are rounded as shown; each result is from the unrounded ones. Only in a heading is x a place along the member; in a line it is the depth of the neutral axis.])
    full.working.map(station).join()
    full.deflections.map(tabulated).join()
    full.results.map(tabulated).join()
    block(breakable: false, above: 12pt)[
      #set text(size: 8pt)
      = References
      #full.references.join([ • ])
    ]
  }
})
