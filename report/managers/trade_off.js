// Redraws the trade-off plot for the chosen axes and procedures. It follows controls.js.
const plot = one("#trade-off .chart");
const area = { left: 58, right: 464, top: 10, bottom: 280 };

function draw(parent, name, attributes, text = "") {
  const element = document.createElementNS(plot.namespaceURI, name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  element.textContent = text;
  return parent.appendChild(element);
}

function chosenAxis(id, from, to) {
  const data = one(id).selectedOptions[0].dataset;
  const axis = { ...data, labels: data.labels.split(" ") };
  for (const key of ["values", "lows", "highs", "bars", "ticks"]) {
    axis[key] = data[key].split(" ").filter(Boolean).map(Number);
  }
  const [low, high] = [axis.ticks[0], axis.ticks.at(-1)];
  axis.at = (value) => from + ((to - from) * (value - low)) / (high - low);
  axis.gain = (p, q) => axis.sign * (axis.values[q] - axis.values[p]);
  return axis;
}

function drawAxes(x, y) {
  const axes = draw(plot, "g", { class: "axes" });
  x.ticks.forEach((tick, i) => {
    draw(axes, "path", { d: `M${x.at(tick)} ${area.top}V${area.bottom + 3}` });
    draw(axes, "text", { x: x.at(tick), y: area.bottom + 16 }, x.labels[i]);
  });
  y.ticks.forEach((tick, i) => {
    draw(axes, "path", { d: `M${area.left - 3} ${y.at(tick)}H${area.right}` });
    draw(axes, "text", { class: "end", x: area.left - 7, y: y.at(tick) + 4 }, y.labels[i]);
  });
  const title = (axis) => `${axis.title}, ${axis.sign > 0 ? "higher" : "lower"} is better`;
  draw(axes, "text", { class: "title", x: (area.left + area.right) / 2, y: 314 }, title(x));
  draw(axes, "text", { class: "title", x: -145, y: 12, transform: "rotate(-90)" }, title(y));
  const dashed = { stroke: "#6b7480", "stroke-dasharray": "4 3" };
  x.bars.forEach((bar) => draw(plot, "path", { ...dashed, d: `M${x.at(bar)} ${area.top}V${area.bottom}` }));
  y.bars.forEach((bar) => draw(plot, "path", { ...dashed, d: `M${area.left} ${y.at(bar)}H${area.right}` }));
}

// Puts a name beside its point where it covers nothing in `taken`. Otherwise the legend must do.
function placeName(name, px, py, taken) {
  const text = draw(plot, "text", { class: "label" }, name);
  const width = text.getComputedTextLength();
  for (const dy of [-6, 14, 4]) {
    for (const left of [px + 7, px - 7 - width]) {
      const box = { left, right: left + width, top: py + dy - 9, bottom: py + dy + 2 };
      const covers = (o) => box.left < o.right && o.left < box.right && box.top < o.bottom && o.top < box.bottom;
      if (box.left < area.left || box.right > area.right + 14 || box.top < 0 || box.bottom > area.bottom) continue;
      if (taken.some(covers)) continue;
      text.setAttribute("x", left);
      text.setAttribute("y", py + dy);
      taken.push(box);
      return;
    }
  }
  text.remove();
}

function drawTradeOff() {
  const x = chosenAxis("#across", area.left, area.right);
  const y = chosenAxis("#up", area.bottom, area.top);
  const label = (p) => boxes[p].parentNode;
  const name = (p) => label(p).textContent;
  const centre = (p) => [x.at(x.values[p]), y.at(y.values[p])];
  const shown = [...boxes.keys()].filter((p) => boxes[p].checked && centre(p).every(isFinite));
  const candidates = shown.filter((p) => label(p).className === "candidate");
  const beats = (q, p) => x.gain(p, q) >= 0 && y.gain(p, q) >= 0 && x.gain(p, q) + y.gain(p, q) > 0;
  const front = candidates.filter((p) => !candidates.some((q) => beats(q, p)));

  plot.replaceChildren(plot.firstChild);
  drawAxes(x, y);
  const points = front.map(centre).sort((a, b) => a[0] - b[0]).join(" ");
  draw(plot, "polyline", { points, fill: "none", stroke: "#6b7480", "stroke-width": 5, opacity: 0.35 });
  const taken = [];
  for (const p of shown) {
    const [px, py] = centre(p);
    const marker = label(p).querySelector("path").cloneNode();
    const ends = [x.at(x.lows[p]), x.at(x.highs[p]), y.at(y.lows[p]), y.at(y.highs[p])];
    if (ends.every(isFinite)) {
      const d = `M${ends[0]} ${py}H${ends[1]}M${px} ${ends[2]}V${ends[3]}`;
      draw(plot, "path", { d, stroke: marker.getAttribute("stroke") });
    }
    marker.setAttribute("transform", `translate(${px - 12} ${py - 6})`); // From its swatch's centre.
    draw(plot.appendChild(marker), "title", {}, name(p));
    taken.push({ left: px - 4, right: px + 4, top: py - 4, bottom: py + 4 });
  }
  for (const p of new Set([...front, ...shown])) placeName(name(p), ...centre(p), taken);
  one("#undominated").textContent = new Intl.ListFormat("en-GB").format(front.map(name)) || "none";
  one("#axis-meanings").textContent = `Across: ${x.meaning}. Up: ${y.meaning}.`;
}

for (const select of all("#trade-off select")) {
  select.selectedIndex = select.dataset.first;
  select.addEventListener("change", drawTradeOff);
}
one("#filter").addEventListener("change", drawTradeOff);
drawTradeOff();
