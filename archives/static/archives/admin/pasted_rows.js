// Reading the tab-separated text that spreadsheets put on the clipboard.

// A cell is quoted when it holds a tab or a line break. A title may also just begin with a quote.
const CELL = /"((?:[^"]|"")*)"(?=\t|\n|$)|[^\t\n]*/y;

export function pastedRows(pasted) {
  const text = pasted.replace(/\r\n?/g, "\n").replace(/\n+$/, "");
  const rows = [[]];
  for (let at = 0; at <= text.length; ) {
    CELL.lastIndex = at;
    const [whole, quoted] = CELL.exec(text);
    const cell = /[\t\n]|""/.test(quoted ?? "") ? quoted.replaceAll('""', '"') : whole;
    rows.at(-1).push(cell.replace(/\s+/g, " ").trim());
    at += whole.length + 1;
    if (text[at - 1] === "\n") rows.push([]);
  }
  return rows;
}
