// The layout of a finding aid's PDF. `archives/public/finding_aid/pdf_data.py` writes the data.
#let data = json(bytes(sys.inputs.data))
#let quiet = rgb("#4a5256")
#let deep = rgb("#1d3b45")
#let rule = 0.4pt + rgb("#c9c3b5")

#let render(node) = {
  if type(node) == str { return node }
  if type(node) == array { return node.map(part => [#render(part)]).join() }
  let kind = node.kind
  if kind == "list" {
    let items = node.body.map(item => [#render(item)])
    let listed = if node.numbering == "" { list(..items) } else {
      enum(numbering: node.numbering + ".", ..items)
    }
    return if node.rtl { block(width: 100%, text(dir: rtl, listed)) } else { listed }
  }
  if kind == "table" {
    let cells(rows) = rows.map(row => row.map(((span, body)) => {
      table.cell(colspan: span, [#render(body)])
    })).sum(default: ())
    let head = cells(node.body.slice(0, node.heads))
    return table(
      columns: if node.pairs { (1fr, 4fr) } else { (1fr,) * node.width },
      ..if node.heads > 0 { (table.header(..head),) },
      ..cells(node.body.slice(node.heads)),
    )
  }
  let body = [#render(node.body)]
  if kind == "block" {
    block(width: 100%, if node.rtl { text(dir: rtl, align(right, body)) } else { body })
  } else if kind == "subhead" { block(sticky: true, strong(body)) }
  else if kind == "quote" { quote(block: true, body) }
  else if kind == "link" { link(node.url, text(fill: rgb("#0d5a73"), body)) }
  else if kind == "break" { linebreak() }
  else { (emph: emph, strong: strong, underline: underline, super: super, sub: sub).at(kind)(body) }
}

#let stacked(values) = values.map(value => [#render(value)]).join(parbreak())

#let facts(sections) = table(
  columns: (1fr, 3fr),
  ..sections.map(((label, values)) => (strong(label), [#stacked(values)])).flatten(),
)

#let details(line) = line.details.map(((label, values)) => {
  [#emph(label + ": ")#stacked(values)]
}).join(parbreak())

#let row(line) = {
  let body = [#render(line.title)]
  if line.parent { body = strong(body) }
  if line.rtl { body = text(dir: rtl, body) }
  if line.details.len() > 0 { body += parbreak() + text(size: 0.9em, fill: quiet, details(line)) }
  if line.depth > 0 { body = table.cell(inset: (left: calc.min(line.depth, 8) * 1em), body) }
  (body, ..line.cells)
}

#set document(title: data.name, author: data.repository, date: none)
// Libertinus comes with Typst. For a letter that none of these has, it tries the host's other fonts.
#set text(
  font: ("Libertinus Serif", "DejaVu Sans", "Noto Serif CJK SC"),
  size: 10.5pt,
  lang: data.language,
  dir: ltr,
  hyphenate: false,
)
#set par(linebreaks: "simple", spacing: 0.9em, leading: 0.55em)
#set table(stroke: (x: none, y: rule), inset: (left: 0pt, right: 7pt, y: 4pt))
#set page(paper: data.paper, margin: (x: 2cm, y: 2.2cm))
#show heading: set text(fill: deep)
#show heading: set block(above: 1.4em, below: 0.8em)
#show title: set text(size: if data.name.len() > 200 { 14pt } else { 26pt }, fill: deep)

#v(1fr)
#title[#render(data.title)]
#text(size: 15pt, data.dates)

#text(size: 13pt, data.reference_code)
#v(2fr)
#strong(data.repository)

#data.contact.join("\n")

#link(data.url)

#let running-title = {
  let letters = data.name.clusters()
  if letters.len() > 90 { letters.slice(0, 90).join() + "…" } else { data.name }
}
#set page(footer: text(size: 8.5pt, fill: quiet, grid(
  columns: (1fr, auto),
  running-title,
  context counter(page).display("1"),
)))

#outline(title: "Contents", depth: 3)
#pagebreak(weak: true)

#if data.summary.len() > 0 {
  heading("Overview")
  facts(data.summary)
}
#for (label, values) in data.notes {
  heading(label)
  stacked(values)
}
#if data.about.len() > 0 {
  heading("About this finding aid")
  facts(data.about)
}

#if data.parts.len() > 0 {
  pagebreak(weak: true)
  heading("Container list")
}
#for part in data.parts {
  let line = part.heading
  if line != none {
    let (dates, place) = line.cells
    heading(level: part.depth + 1, (part.title, dates).filter(t => t != "").join(", "))
    if place != "" { block(sticky: true, text(fill: quiet, place.replace("\n", " · "))) }
    if line.details.len() > 0 { block(width: 100%, details(line)) }
  } else if part.resumed {
    block(sticky: true, above: 1.4em, emph(part.title + ", continued"))
  }
  if part.lines.len() > 0 {
    set text(size: 9.5pt)
    table(
      columns: (1fr, ..part.columns.map(name => 20%)),
      table.header(..("Title", ..part.columns).map(strong)),
      ..part.lines.map(row).flatten(),
    )
  }
}
