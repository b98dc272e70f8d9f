// Sorts the table of results as `salvo results --sort` does: numbers as numbers, then text, and empty cells last.
(() => {
  const table = document.getElementById("results");
  if (!table) return;
  const [NUMBER, TEXT, EMPTY] = [0, 1, 2];
  const rows = [...table.tBodies[0].rows];
  const headings = [...table.tHead.rows[0].cells];

  function keyOf(cell) {
    const text = cell.textContent.trim();
    if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return { kind: NUMBER, value: Number(text) };
    if (/^[+-]?inf(inity)?$/i.test(text)) return { kind: NUMBER, value: text[0] === "-" ? -Infinity : Infinity };
    return { kind: text ? TEXT : EMPTY, value: text };
  }

  headings.forEach((heading, column) => {
    heading.onclick = () => {
      const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach(other => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
      const keyed = rows.map(row => ({ row, ...keyOf(row.cells[column]) }));
      keyed.sort((a, b) => a.kind - b.kind || sign * ((a.value > b.value) - (a.value < b.value)));
      // Emptied first, since taking thousands of rows out one by one is slow.
      table.tBodies[0].replaceChildren();
      table.tBodies[0].append(...keyed.map(({ row }) => row));
    };
  });
})();
