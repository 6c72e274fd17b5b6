// What all calculation sheets are made of. Only mathematics that the program wrote is evaluated; what a user typed is shown as it is.
#import "drawing.typ": drawing
#let data = json(bytes(sys.inputs.data))
#let navy = rgb("#1F3A5F")
#let rule = 0.4pt + rgb("#C9CFD6")
#let tint = rgb("#E6ECF3")
#let amber = rgb("#FFE9B3")
#let shades = ("PASS": rgb("#D5F0DB"), "PASS, with a warning": amber, "FAIL": rgb("#FFD4D6"), "NOT RUN": rgb("#FFD4D6"))
#let shade(word) = shades.at(word, default: none)
#let maths(source) = if source != "" { eval(source, mode: "math") }
#let small(body) = text(size: 8pt, fill: luma(75), body)
// The program's own sentences write a subscript as f_c.
#let subscripted = regex("\b\p{L}{1,2}_[\p{L}\d]+")
#let prose(body) = {
  show subscripted: word => { let (base, index) = word.text.split("_"); emph(base) + sub(index) }
  body
}
// What a user typed, with a word that is wider than its cell broken anywhere.
#let wrapped(typed, before: none) = layout(room => {
  before
  typed.split(" ").map(word => if measure(word).width > room.width { word.clusters().map(box).join(h(0pt)) } else { word }).join(" ")
})
#let head(..cells) = table.header(..cells.pos().map(cell => table.cell(fill: tint, strong(cell))))

#let title-block(s) = table(
  columns: (2.6fr, 1.2fr, 1fr, 1fr, 1.05fr, 0.7fr),
  stroke: 0.5pt + navy,
  inset: (x: 4pt, y: 3.2pt),
  table.cell(colspan: 6, fill: tint, inset: 4.5pt, {
    set text(size: if s.name.len() > 90 { 9pt } else { 12pt })
    wrapped(s.name, before: [#text(size: 12pt, fill: navy, weight: "bold", s.title)#h(3mm)])
  }),
  ..s.block.map(((label, entry)) => stack(spacing: 3.5pt, small(label), if entry == "" { v(6pt) } else { wrapped(entry) })),
)

// The top margin makes room for a title block of any height.
#let pages(s, body) = context page(
  paper: s.paper,
  margin: (x: 14mm, top: 11mm + measure(title-block(s), width: 182mm).height, bottom: 13mm),
  header: title-block(s),
  header-ascent: 3mm,
  footer: context {
    let last = query(<last>).find(end => end.location().page() >= here().page()).location()
    small[nsm-xl #data.version #h(1fr) Page #counter(page).display() of #counter(page).at(last).first()]
  },
  [#counter(page).update(1) #body #metadata(none) <last>],
)

// The rows of symbol = formula = numbers = result; or a result, and the balance or the words that it comes from.
#let equation(line) = {
  set par(leading: 0.55em, hanging-indent: 10pt)
  let (first, ..rest) = line.rows.map(maths)
  if line.says != "" {
    let balance = line.balance_rows.map(maths)
    par[#first, #prose(line.says) #balance.at(0, default: none)]
    if balance.len() > 1 { block(above: 4pt, inset: (left: 10pt), balance.last()) }
  } else if rest.len() == 0 { first } else {
    grid(columns: (auto, 1fr), column-gutter: 3pt, row-gutter: 4pt, align: horizon, maths(line.symbol), par(first), none, par(rest.first()))
  }
}

#let result-cell(c) = table.cell(fill: shade(c.status), align: center, strong(c.status))

// A paper that the group's title names is not named again in each margin.
#let margin(source, title) = {
  let (paper, ..rest) = source.split(", ")
  if rest.len() > 0 and paper in title and " and " not in title {
    source = rest.join(", ")
  } else if rest.len() > 0 and paper in title { source = paper.split(" (").first() + ", " + rest.join(", ") }
  source.replace("440.2R-17", "440.2R").replace("318-19", "318")
}

// `start` is a first row, across the table.
#let working(group, start: none) = {
  show math.equation: set text(top-edge: "bounds", bottom-edge: "bounds")
  set table.cell(breakable: false)
  set par(leading: 0.4em)
  let lines = group.lines.map(line => (
    small(margin(line.source, group.title)),
    text(size: 8pt, { prose(line.title); if line.since.len() > 0 [, as #line.since.map(maths).join[ and ]] }),
    equation(line),
  ))
  if start != none { lines.insert(0, (table.cell(colspan: 3, start),)) }
  let checks = group.checks.map(c => (
    table.cell(fill: shade(c.status), small(c.clause)),
    table.cell(fill: shade(c.status), text(size: 8.5pt, strong(c.title))),
    table.cell(fill: shade(c.status))[#maths(c.demand + " quad " + c.sign + " quad " + c.limit) #h(1fr) #c.share #h(3mm) #strong(c.status)],
  ))
  let rows = table.with(columns: (25mm, 40mm, 1fr), align: horizon, inset: (x: 2.5pt, y: 2.5pt))
  let title = table.header(table.cell(colspan: 3, fill: tint, inset: 3.5pt, strong(group.title)))
  // A group's first check stays with the line before it.
  if lines.len() <= 4 or checks.len() == 0 {
    block(spacing: 5pt, breakable: lines.len() > 4, rows(title, ..lines.flatten(), ..checks.flatten()))
  } else {
    block(above: 5pt, below: 0pt, rows(title, ..lines.slice(0, -1).flatten()))
    block(spacing: 0pt, breakable: false, rows(..lines.last(), ..checks.first()))
    if checks.len() > 1 { block(above: 0pt, below: 5pt, rows(..checks.slice(1).flatten())) }
  }
}

#let bar(c) = box(width: 13mm, height: 5pt, stroke: rule, rect(
  width: 13mm * c.bar, height: 5pt, stroke: none, fill: if c.status == "PASS" { rgb("#5FA870") } else { rgb("#C0392B") },
))

#let check-table(title, rows, tight) = {
  set text(size: if tight { 8pt } else { 8.5pt })
  set par(leading: 0.4em) if tight
  table(
    columns: (1.3fr, 1fr, 0.95fr, 0.95fr, 14mm, 10mm, 11mm),
    align: (left, left, left, left, left, right, center).map(each => each + horizon),
    inset: (x: 2.5pt, y: if tight { 2pt } else { 2.7pt }),
    title,
    ..rows.enumerate().map(((i, c)) => (
      c.title, small(c.clause), maths(c.demand), maths(c.limit), bar(c), c.share, result-cell(c),
      ..if c.mend != "" and not (tight and rows.slice(0, i).any(other => other.mend == c.mend)) { (table.cell(colspan: 7, inset: (left: 10pt), text(size: 8pt, fill: rgb("#9C0006"), c.mend)),) },
      ..if c.flags != "" { (table.cell(colspan: 7, inset: (left: 10pt), small(emph(c.flags))),) },
    )).flatten(),
  )
}

#let checks(rows, tight) = {
  block(below: 0pt, check-table(head[Check][Clause][Demand][Limit][Utilisation][][Result], rows.filter(c => not c.rule), tight))
  let (title, rules) = ([*Detailing rules*, which govern only if they are not met], rows.filter(c => c.rule))
  if rules.len() > 0 { block(above: 0pt, breakable: tight, check-table(table.header(table.cell(colspan: 7, fill: tint, title)), rules, tight)) }
}

// The groups run down two columns of about the same length.
#let inputs(groups, tight) = {
  set text(size: if tight { 8pt } else { 8.5pt })
  let rows = groups.map(group => (
    (table.cell(colspan: 3, fill: tint, strong(group.title)),),
    ..group.rows.map(row => (row.title, maths(row.symbol), row.value)),
  )).join()
  let split = calc.ceil(rows.len() / 2)
  if rows.at(split - 1).len() == 1 { split -= 1 }
  let column(rows) = table(columns: (1fr, 9mm, auto), align: (left, left, right), inset: (x: 2.5pt, y: if tight { 1.9pt } else { 2.5pt }), ..rows.flatten())
  grid(columns: (1fr, 1fr), column-gutter: 5mm, column(rows.slice(0, split)), column(rows.slice(split)))
}

#let verdict-box(s) = table(
  columns: (27mm, 1fr),
  stroke: 0.8pt + navy,
  inset: 4.5pt,
  align: (center + horizon, horizon),
  table.cell(fill: shade(s.verdict), text(size: if s.verdict.len() > 12 { 11pt } else { 13pt }, weight: "bold", s.verdict)),
  {
    set par(spacing: 4.5pt)
    par(strong(s.statement))
    par(text(size: 8.5pt, s.basis))
    par(text(size: 8.5pt, s.unchecked))
    for warning in s.warnings { block(fill: amber, inset: 3pt, width: 100%, spacing: 4pt, warning) }
  },
)
