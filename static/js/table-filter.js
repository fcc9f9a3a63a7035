// The "differences only" switch and the row search of a card's table.
function filter() {
  const search = document.getElementById("row-search");
  if (!search) return;
  const words = search.value.toLowerCase().split(/\s+/);
  const onlyDifferences = document.getElementById("differences")?.checked;
  let isEmpty = true;
  for (const heading of document.querySelectorAll(".pricing .group")) {
    const rows = [...heading.parentNode.rows].slice(1);
    for (const row of rows) {
      const text = `${heading.textContent} ${row.textContent} ${Object.values(row.dataset)}`.toLowerCase();
      row.hidden = (onlyDifferences && "same" in row.dataset) || !words.every((word) => text.includes(word));
    }
    heading.hidden = rows.every((row) => row.hidden);
    isEmpty &&= heading.hidden;
  }
  document.getElementById("no-rows").hidden = !isEmpty;
}

document.addEventListener("input", ({ target }) => target.matches("[data-local]") && filter());
document.addEventListener("htmx:after:swap", filter);
