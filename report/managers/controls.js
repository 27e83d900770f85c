// Sorts tables, filters procedures and chooses the baseline.
"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const one = (selector) => document.querySelector(selector);
const boxes = all("#filter input");

function sortBy(table, heading) {
  const column = heading.cellIndex;
  const previous = heading.getAttribute("aria-sort");
  const ascending = previous ? previous === "descending" : column === 0;
  all("[aria-sort]", table).forEach((other) => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", ascending ? "ascending" : "descending");
  const sign = ascending ? 1 : -1;
  const order = (a, b) => {
    if (column === 0) return sign * a.textContent.localeCompare(b.textContent, "en", { numeric: true });
    const [x, y] = [a, b].map((cell) => Number(cell.firstChild.dataset.value));
    return isNaN(x) - isNaN(y) || sign * ((x > y) - (x < y)); // Undefined values come last.
  };
  const body = table.tBodies[0];
  body.append(...[...body.rows].sort((a, b) => order(a.cells[column], b.cells[column])));
}

// Closes up the rows of hidden procedures in a chart that has a row for each, from the top down.
function closeUpRows(chart) {
  const grid = chart.querySelector(".axes path");
  const names = all(".axes .end", chart).reverse();
  if (names.length < 2) return;
  const whole = (chart.whole ??= { grid: grid.getAttribute("d"), height: chart.viewBox.baseVal.height });
  const [first, last] = [names[0], names.at(-1)].map((name) => Number(name.getAttribute("y")));
  const pitch = (last - first) / (names.length - 1);
  let rise = 0;
  const lift = (element) => element.setAttribute("transform", `translate(0 ${-rise})`);
  names.forEach((name, p) => {
    name.classList.toggle("filtered", !boxes[p].checked);
    [name, ...all(`[data-mp="${p}"]`, chart)].forEach(lift);
    if (!boxes[p].checked) rise += pitch;
  });
  all(".axes text:not(.end)", chart).filter((text) => text.textContent).forEach(lift);
  const uprights = whole.grid.replace(/M[^MV]*h[^M]*/g, "").replace(/V([\d.]+)/g, (_, y) => `V${y - rise}`);
  const rows = whole.grid.match(/M[^MV]*h[^M]*/g).reverse();
  grid.setAttribute("d", uprights + rows.slice(0, boxes.filter((box) => box.checked).length).join(""));
  chart.viewBox.baseVal.height = whole.height - rise;
}

function applyFilter() {
  const show = (element, procedure) => element.classList.toggle("filtered", !boxes[procedure].checked);
  all("[data-mp]").forEach((element) => show(element, element.dataset.mp));
  all("[data-row]").forEach((name) => show(name.closest("tr"), name.dataset.row));
  all("#spread .chart").forEach(closeUpRows);
  const shown = boxes.filter((box) => box.checked).length;
  one("#filter-status").textContent =
    shown < boxes.length ? `Showing ${shown} of ${boxes.length} procedures from here on.` : "";
}

for (const heading of all(".sortable thead th")) {
  const button = document.createElement("button");
  button.append(...heading.childNodes);
  heading.append(button);
  button.addEventListener("click", () => sortBy(heading.closest("table"), heading));
}

one("#filter").addEventListener("change", applyFilter);
for (const [id, checked] of [["#show-all", true], ["#show-none", false]]) {
  one(id).addEventListener("click", () => {
    boxes.forEach((box) => (box.checked = checked));
    one("#filter").dispatchEvent(new Event("change"));
  });
}

one("#baseline")?.addEventListener("change", (event) => {
  all("[data-baseline]").forEach((block) => (block.hidden = block.dataset.baseline !== event.target.value));
});
all("select").forEach((select) => (select.autocomplete = "off"));
all(".controls").forEach((controls) => (controls.hidden = false));
