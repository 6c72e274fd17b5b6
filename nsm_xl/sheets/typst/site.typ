// Drawings for the site. Nothing in the data is read as markup.
#import "drawing.typ": drawing
#let data = json(bytes(sys.inputs.data))
#let navy = rgb("#1F3A5F")
#let red = rgb("#B00020")
#let tint = rgb("#E6ECF3")
#let small(body) = text(size: 8pt, fill: luma(75), body)
#let paper(us) = if us { "us-tabloid" } else { "a3" }

#set document(title: "NSM drawing", date: none)
#set text(font: "Libertinus Serif", size: 10pt)
#set par(leading: 0.5em)
#show regex("\S{30}"): word => word + sym.zws

#let view(v) = block(breakable: false, spacing: 3mm, stack(
  spacing: 1.5mm,
  [#text(fill: navy, weight: "bold", v.title) #h(2mm) #small(v.scale)],
  scale(data.zoom * 100%, reflow: true, drawing(v.drawing)),
))

#let listing(l) = {
  let first-total = l.rows.len() - l.totals
  block(sticky: true, below: 2mm, text(fill: navy, weight: "bold", l.title))
  table(
    columns: range(l.header.len()).map(i => if i == 2 { 1fr } else { auto }),
    align: (x, y) => horizon + if x < l.words { left } else { right },
    stroke: (x, y) => (bottom: 0.4pt + rgb("#C9CFD6")),
    inset: 3.5pt,
    table.header(..l.header.map(cell => table.cell(fill: tint, strong(cell)))),
    ..l.rows.enumerate().map(((i, row)) => if i >= first-total { row.map(strong) } else { row }).flatten(),
  )
  block(above: 2mm, small(l.note))
}

#let title-block(s) = table(
  columns: (3.2fr, 2fr, 1fr, 0.8fr, 0.8fr, 0.9fr, 0.6fr, 2.1fr, 0.9fr),
  stroke: 0.6pt + navy,
  inset: 4pt,
  align: horizon,
  table.cell(fill: tint, stack(spacing: 4pt, small[NSM strengthening], text(size: if s.name.len() > 60 { 9pt } else { 13pt }, weight: "bold", s.name))),
  ..s.block.map(((label, entry)) => stack(spacing: 4pt, small(label), if entry == "" { v(7pt) } else { entry })),
  table.cell(align: center + horizon, fill: if s.stamp != "" { rgb("#FFD4D6") } else if s.verdict == "PASS" { rgb("#D5F0DB") } else { rgb("#FFE9B3") }, {
    strong(s.verdict)
    if s.stamp != "" { linebreak(); text(size: 12pt, fill: red, weight: "bold", s.stamp) }
  }),
  context {
    let last = query(<last>).find(end => end.location().page() >= here().page()).location()
    stack(spacing: 4pt, small[nsm-xl #data.version], [Sheet #counter(page).display() of #counter(page).at(last).first()])
  },
)

#let sheet(s) = context page(
  paper: paper(s.us),
  flipped: true,
  margin: (x: 12mm, top: 11mm, bottom: 12mm + measure(title-block(s), width: 396mm).height),
  footer: title-block(s),
  footer-descent: 3mm,
  background: if s.stamp != "" { rotate(-20deg, text(size: 70pt, weight: "bold", fill: rgb("#FBDDE0"), s.stamp)) },
  {
    counter(page).update(1)
    grid(
      columns: (292mm, 1fr),
      inset: (x, y) => if x == 1 { (left: 4mm) } else { (right: 3mm) },
      stroke: (x, y) => if x == 1 { (left: 0.4pt + navy) },
      {
        s.along.map(view).join()
        block(above: 4mm, par(leading: 4mm, s.across.map(v => box(baseline: 100% - 1em, view(v))).join(h(7mm, weak: true) + " ")))
        if s.list != none { block(above: 4mm, breakable: s.list.rows.len() > 25, listing(s.list)) }
      },
      {
        block(below: 2mm, text(fill: navy, weight: "bold")[Verdict of the check: #s.verdict])
        list(..s.remarks)
        block(above: 5mm, below: 2mm, text(fill: navy, weight: "bold")[Notes, and what the site must meet])
        enum(spacing: 2.5mm, ..s.notes)
      },
    )
    [#metadata(none) <last>]
  },
)

#if data.totals != none {
  page(paper: paper(data.us), flipped: true, margin: 15mm, block(width: 270mm, listing(data.totals)))
}
#for s in data.sheets { sheet(s) }
