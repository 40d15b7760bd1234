// The content comes as JSON, so no text in it is ever read as markup.
#let data = json("report.json")
#let navy = rgb("#0b2f5b")
#let grey = rgb("#4b5563")
#let clipped(words, most) = if words.clusters().len() > most { words.clusters().slice(0, most).join() + "…" } else { words }

#set document(title: data.title)
#set text(font: "DejaVu Sans", size: 8.6pt, lang: "en")
#set page(paper: "a4", margin: (x: 17mm, top: 16mm, bottom: 19mm), footer: context {
  set text(size: 7pt, fill: grey)
  clipped(data.title, 100)
  h(1fr)
  counter(page).display("1 / 1", both: true)
})
#set par(leading: 0.6em, spacing: 1em)
#show heading.where(level: 1): it => block(above: 1.5em, below: 0.8em, width: 100%, sticky: true,
  stroke: (bottom: 1pt + navy), inset: (bottom: 4pt), text(size: 11.5pt, fill: navy, it.body))
#show heading.where(level: 2): set text(size: 9.2pt)

#let caption(words) = if words != "" { block(above: 0.6em, text(size: 7.4pt, fill: grey, words)) }
// A long key may break after any of its points or underscores.
#let breakable(words) = words.replace(regex("([a-z\]][._])([a-z])"), m => m.captures.join("\u{200b}"))

#let tabulated(part) = {
  let sides = part.align.clusters()
  let flexible = sides.contains("w")
  set text(size: 7.4pt)
  let cell(words, side) = {
    if words == "EXCEEDED" { text(weight: "bold", fill: rgb("#a3283c"), words) }
    else if side == "k" { text(font: "DejaVu Sans Mono", size: 6pt, fill: grey, baseline: 0.8pt, words) }
    else if side == "r" { words.replace(" ", "\u{a0}") } else { breakable(words) }
  }
  block(width: 100%, above: 1.2em, below: 1.2em, breakable: part.rows.len() > 16, {
    table(
      columns: sides.enumerate().map(((column, side)) => {
        let longest = calc.max(4, ..part.rows.filter(row => row.len() == sides.len()).map(row => row.at(column).clusters().len()))
        if side == "w" { calc.min(longest, 40) * 1fr } else if flexible { auto } else { 1fr }
      }),
      align: (column, row) => (if sides.at(column) == "r" { right } else { left }) + (if row == 0 { bottom } else { top }),
      stroke: (column, row) => if row == 0 { (bottom: 0.8pt) },
      fill: (column, row) => if row > 0 and calc.even(row) { rgb("#f3f4f6") },
      inset: (x: 4pt, y: if sides.contains("k") { 2.4pt } else { 3.2pt }),
      table.header(..part.header.map(words => strong(breakable(words).replace(" [", "\n[")))),
      ..part.rows.map(row => if row.len() < sides.len() {
        table.cell(colspan: sides.len(), fill: white, stroke: (bottom: 0.4pt + grey), inset: (x: 4pt, top: 7pt, bottom: 3pt),
          text(weight: "bold", fill: navy, row.first()))
      } else { row.zip(sides).map(((words, side)) => cell(words, side)) }).flatten(),
    )
    caption(part.caption)
  })
}

#text(size: 8pt, fill: grey, tracking: 0.08em)[DYNAMIC LOAD REPORT]
#block(above: 0.8em, text(size: 14pt, weight: "bold", fill: navy, data.title))
#table(columns: (1fr, 1fr, 1fr), stroke: 0.5pt + rgb("#9ca3af"),
  ..(data.facts + (("Checked by", " "), ("Signature", " "))).map(((name, value)) => {
    text(size: 6.8pt, fill: grey, name)
    linebreak()
    value
  }))

#for part in data.blocks {
  if part.type == "heading" {
    if part.new_page { pagebreak(weak: true) }
    heading(level: part.level - 1, part.text)
  } else if part.type == "paragraph" {
    par(part.text)
  } else if part.type == "bullets" {
    list(spacing: 0.8em, ..part.items)
  } else if part.type == "command" {
    block(fill: rgb("#f3f4f6"), inset: 6pt, width: 100%, text(font: "DejaVu Sans Mono", size: 7.6pt, part.text))
  } else if part.type == "picture" {
    block(breakable: false, { image(bytes(part.svg), format: "svg", width: 100%); caption(part.caption) })
  } else {
    tabulated(part)
  }
}
