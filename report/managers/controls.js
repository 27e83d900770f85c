// Sorts tables, hides procedures, switches the operating model, and keeps saved pictures in step.
"use strict";
document.documentElement.classList.add("scripted");
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const one = (selector) => document.querySelector(selector);
const ranked = all("#filter input");
const boxes = [...ranked].sort((a, b) => a.value - b.value); // By the procedure's position.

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

const isHidden = (element) => element.dataset.mp !== undefined && !boxes[element.dataset.mp].checked;

// Closes the gaps that hidden procedures leave in a chart with a row for each. Gives their height.
function closeUpRows(chart) {
  let rise = 0;
  for (const part of all(":scope > g", chart)) {
    part.setAttribute("transform", `translate(0 ${-rise})`);
    if (isHidden(part)) rise += Number(part.dataset.pitch);
  }
  chart.wholeHeight ??= chart.viewBox.baseVal.height;
  chart.viewBox.baseVal.height = chart.wholeHeight - rise;
  return rise;
}

function applyFilter() {
  all("[data-mp]").forEach((element) => element.classList.toggle("filtered", isHidden(element)));
  all("[data-row]").forEach((name) => name.closest("tr").classList.toggle("filtered", !boxes[name.dataset.row].checked));
  all(".rows .chart").forEach(closeUpRows);
  const shown = boxes.filter((box) => box.checked).length;
  const procedures = (part) => all("[data-mp], tr:has([data-row])", part);
  const isEmpty = (part) => procedures(part).length > 0 && procedures(part).every((each) => each.matches(".filtered"));
  for (const part of all("figure:is(.rows, .spiders, .statuses), details.more")) {
    part.classList.toggle("filtered", isEmpty(part));
    // A reader who picks a few procedures wants to see them, wherever they rank.
    if (part.matches("details") && procedures(part).length > 0 && shown <= 12 && shown < boxes.length) part.open = true;
  }
  one("#filter-status").textContent =
    shown < boxes.length ? `Showing ${shown} of ${boxes.length} procedures. The answer at the top is about them all.` : "";
}

// Makes a link to an SVG file give the picture as the page now shows it.
function refreshPicture(link) {
  const lead = "data:image/svg+xml;charset=utf-8,";
  link.whole ??= decodeURIComponent(link.getAttribute("href").slice(lead.length));
  const picture = new DOMParser().parseFromString(link.whole, "image/svg+xml").documentElement;
  const figure = link.closest("figure");
  const saved = picture.querySelector(".chart");
  if (figure.closest("#trade-off")) saved.replaceChildren(...figure.querySelector(".chart").cloneNode(true).childNodes);
  if (figure.matches(".rows")) {
    const rise = closeUpRows(saved);
    saved.setAttribute("height", saved.viewBox.baseVal.height);
    for (let below = saved.nextElementSibling; below; below = below.nextElementSibling) {
      below.setAttribute("transform", `translate(0 ${-rise})`);
    }
    picture.viewBox.baseVal.height -= rise;
    picture.setAttribute("height", picture.viewBox.baseVal.height);
  }
  all("[data-mp]", picture).filter(isHidden).forEach((element) => element.remove());
  link.href = lead + encodeURIComponent(new XMLSerializer().serializeToString(picture));
}

for (const heading of all(".sortable thead th")) {
  const button = document.createElement("button");
  button.append(...heading.childNodes);
  heading.append(button);
  button.addEventListener("click", () => sortBy(heading.closest("table"), heading));
}

one("#filter").addEventListener("change", applyFilter);
const leading = ranked.filter((box) => box.parentNode.matches(".candidate")).slice(0, 5);
for (const [id, chosen] of [["#show-all", boxes], ["#show-none", []], ["#show-best", leading]]) {
  one(id).addEventListener("click", () => {
    boxes.forEach((box) => (box.checked = chosen.includes(box)));
    one("#filter").dispatchEvent(new Event("change"));
  });
}

one("#model")?.addEventListener("change", (event) => {
  all(".view").forEach((view) => view.classList.toggle("current", view.dataset.view === event.target.value));
});

one("#baseline")?.addEventListener("change", (event) => {
  all("[data-baseline]").forEach((block) => (block.hidden = block.dataset.baseline !== event.target.value));
});

document.addEventListener("click", (event) => {
  if (event.target.matches("a[download$='.svg']")) refreshPicture(event.target);
});
