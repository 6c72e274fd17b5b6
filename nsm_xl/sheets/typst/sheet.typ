// Calculation sheets: the overview of a table, and the sheet of one section.
#import "parts.typ": *
#import "member.typ": member-sheet

#set document(title: "NSM calculation sheet", date: none)
#set text(font: "Libertinus Serif", size: 9pt)
#set par(leading: 0.5em)
#set table(stroke: (x, y) => (bottom: rule), inset: (x: 3pt, y: 3pt))
#set list(indent: 0pt, spacing: 4.5pt)
#show heading.where(level: 1): set text(size: 10.5pt, fill: navy)
#show heading.where(level: 1): set block(above: 9pt, below: 5pt)
#show math.equation: set text(size: 8.5pt)

// A crowded sheet is set `tight`, and gives each mend once, to keep to two pages.
#let front(s, tight) = {
  verdict-box(s)
  set block(spacing: 4pt)
  grid(columns: 2, align: bottom, ..s.drawings.across.map(drawing))
  if s.drawings.along != none { block(drawing(s.drawings.along)) }
  block(small[#s.units The section is to scale; where no spacing is given, bars are drawn evenly spread.])
  if s.checks.len() > 0 { checks(s.checks, tight) }
  if s.results.len() > 0 {
    block(breakable: false, above: 6pt, table(
      columns: (1fr, 16mm, 60mm),
      align: (left, left, right),
      ..s.results.map(r => (prose(r.title), maths(r.symbol), maths(r.value))).flatten(),
    ))
  }
  block(breakable: false)[= Inputs
    #inputs(s.inputs, tight)]
  set text(size: if tight { 8pt } else { 8.5pt })
  let listed(..items) = if tight { par(items.pos().join[ • ]) } else { list(..items) }
  if s.site.len() > 0 [= What the site must meet
    #listed(..s.site)]
  [= Assumptions, and the standing of the clauses]
  listed(..s.assumptions.map(prose), ..s.remarks, s.standing)
}

#let simulation(run) = block(breakable: false)[
  = Simulation, nominal: for information, and no part of the verdict
  #grid(
    columns: (auto, 1fr),
    column-gutter: 3mm,
    if run.plot != none { drawing(run.plot) },
    table(columns: (1fr, auto), align: (left, right), ..run.rows.flatten()),
  )
  #list(..run.notes)
]

#let sheet(s) = pages(s, {
  let usual = front(s, false)
  context {
    let room = 2 * (page.height - page.margin.top - page.margin.bottom) - 45mm // less what a page break may waste
    if measure(usual, width: 182mm).height > room { front(s, true) } else { usual }
  }
  if not s.brief {
    pagebreak(weak: true)
    [= Calculation]
    block(sticky: true, spacing: 5pt, small[#s.how They are rounded as shown; each result is from the unrounded ones. #s.places])
    for group in s.working.filter(group => not group.appendix) {
      working(group)
      if group.title == "Bending" and s.drawings.strains != none { block(spacing: 5pt, align(center, drawing(s.drawings.strains))) }
    }
    let appendix = s.working.filter(group => group.appendix)
    if appendix.len() > 0 { [= Appendix: the research models]; appendix.map(working).join() }
    if s.simulation != none { simulation(s.simulation) }
    block(breakable: false)[
      #set text(size: 8pt)
      = References
      #s.references.join([ • ])
    ]
  }
})

#let overview(s) = pages(s, {
  set text(size: 8.5pt)
  set par(leading: 0.4em)
  let share(worst) = (
    text(fill: if worst.over { rgb("#9C0006") } else { black }, weight: "bold", worst.figure),
    worst.title,
  )
  [The greatest utilisation of each member under its new loads, as it stands and as it is strengthened. Sizes are in #s.sizes.]
  table(
    columns: (30mm, 14mm, 10mm, 1fr, 1.15fr, 10mm, 1fr, 16mm),
    align: (left, left, right, left, left, right, left, center),
    stroke: (x, y) => if y != 1 { (top: rule) },
    table.header(
      ..([Beam], [Basis]).map(each => table.cell(rowspan: 2, fill: tint, strong(each))),
      table.cell(colspan: 2, fill: tint, align: left)[*Bare*],
      table.cell(rowspan: 2, fill: tint)[*NSM layout*],
      table.cell(colspan: 2, fill: tint, align: left)[*Strengthened*],
      table.cell(rowspan: 2, fill: tint)[*Verdict*],
      ..(table.cell(colspan: 2, fill: tint, align: left, inset: (top: 0pt), small[utilisation, governing check]),) * 2,
    ),
    ..s.rows.map(row => (
      wrapped(row.name), row.code, ..share(row.bare), row.layout, ..share(row.strengthened),
      table.cell(fill: shade(row.verdict), strong(row.verdict)),
      ..if row.remark != "" { (table.cell(colspan: 8, stroke: (top: none), inset: (left: 10pt, top: 1pt), small(row.remark)),) },
    )).flatten(),
    table.hline(stroke: rule),
  )
  // A column that no beam fills is left out.
  let kept = range(s.moments.len()).filter(i => s.rows.any(row => row.moments.at(i) != "–"))
  block(sticky: true, s.legend)
  if kept.len() > 0 {
    table(
      columns: (60mm, ..(24mm,) * kept.len()),
      align: (left, ..(right,) * kept.len()),
      inset: (x: 3pt, y: 2.3pt),
      head([Beam], ..kept.map(i => s.moments.at(i))),
      ..s.rows.filter(row => row.code != "").map(row => (wrapped(row.name), ..kept.map(i => row.moments.at(i)))).flatten(),
    )
  }
})

#if data.summary != none { overview(data.summary) }
#for s in data.sheets { if "along" in s { member-sheet(s) } else { sheet(s) } }
