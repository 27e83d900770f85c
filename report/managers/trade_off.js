// Redraws the trade-off plot for the chosen axes and procedures. It follows controls.js.
const area = { left: 60, right: 544, top: 8, bottom: 360 };

function draw(parent, name, attributes, text = "") {
  const element = document.createElementNS(parent.namespaceURI, name);
  Object.entries(attributes).forEach(([key, value]) => element.setAttribute(key, value));
  element.textContent = text;
  return parent.appendChild(element);
}

function chosenAxis(view, id, from, to) {
  const data = all("data", view)[one(id).selectedIndex].dataset;
  const axis = { ...data, labels: data.labels.split(" ") };
  for (const key of ["values", "lows", "highs", "bars", "ticks"]) {
    axis[key] = data[key].split(" ").filter(Boolean).map(Number);
  }
  const [low, high] = [axis.ticks[0], axis.ticks.at(-1)];
  axis.at = (value) => from + ((to - from) * (Math.min(Math.max(value, low), high) - low)) / (high - low);
  axis.shows = (p) => axis.values[p] >= low - 1e-9 * (high - low) && axis.values[p] <= high + 1e-9 * (high - low);
  axis.gain = (p, q) => axis.sign * (axis.values[q] - axis.values[p]);
  return axis;
}

function drawAxes(plot, x, y) {
  const axes = draw(plot, "g", { class: "axes" });
  x.ticks.forEach((tick, i) => {
    draw(axes, "path", { d: `M${x.at(tick)} ${area.top}V${area.bottom + 3}` });
    draw(axes, "text", { x: x.at(tick), y: area.bottom + 15 }, x.labels[i]);
  });
  y.ticks.forEach((tick, i) => {
    draw(axes, "path", { d: `M${area.left - 3} ${y.at(tick)}H${area.right}` });
    draw(axes, "text", { class: "end", x: area.left - 6, y: y.at(tick) + 4 }, y.labels[i]);
  });
  const title = (axis, room, place) => {
    const text = draw(axes, "text", { class: "title", ...place }, axis.title + (axis.sign > 0 ? "" : " (lower is better)"));
    if (text.getComputedTextLength() <= room) return;
    text.setAttribute("textLength", room);
    text.setAttribute("lengthAdjust", "spacingAndGlyphs");
  };
  title(x, 510, { x: (area.left + area.right) / 2, y: 394 });
  title(y, 380, { x: -192, y: 12, transform: "rotate(-90)" });
  const dashed = { stroke: "#6b7480", "stroke-dasharray": "4 3" };
  x.bars.forEach((bar) => draw(plot, "path", { ...dashed, d: `M${x.at(bar)} ${area.top}V${area.bottom}` }));
  y.bars.forEach((bar) => draw(plot, "path", { ...dashed, d: `M${area.left} ${y.at(bar)}H${area.right}` }));
}

// Puts a name beside its point where it covers nothing in `taken`. Otherwise its tip must do.
function placeName(plot, name, px, py, taken) {
  const text = draw(plot, "text", { class: "label" }, name);
  const width = text.getComputedTextLength();
  for (const dy of [-6, 14, 4, -17, 25]) {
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
  const view = one("#trade-off .view.current");
  const plot = view.querySelector(".chart");
  const markers = all(".legend path", view); // Not beaten, beaten, and cannot be adopted.
  const x = chosenAxis(view, "#across", area.left, area.right);
  const y = chosenAxis(view, "#up", area.bottom, area.top);
  const name = (p) => boxes[p].parentNode.textContent;
  const centre = (p) => [x.at(x.values[p]), y.at(y.values[p])];
  const shown = ranked.filter((box) => box.checked).map((box) => box.value).filter((p) => x.shows(p) && y.shows(p));
  const candidates = shown.filter((p) => boxes[p].parentNode.matches(".candidate"));
  const beats = (q, p) => x.gain(p, q) >= 0 && y.gain(p, q) >= 0 && x.gain(p, q) + y.gain(p, q) > 0;
  const front = candidates.filter((p) => !candidates.some((q) => beats(q, p)));
  plot.replaceChildren(plot.firstChild);
  drawAxes(plot, x, y);
  const points = front.map(centre).sort((a, b) => a[0] - b[0]).join(" ");
  draw(plot, "polyline", { points, fill: "none", stroke: markers[0].getAttribute("stroke"), "stroke-width": 5, opacity: 0.2 });
  const taken = [];
  for (const p of shown) {
    const [px, py] = centre(p);
    const marker = markers[front.includes(p) ? 0 : candidates.includes(p) ? 1 : 2].cloneNode();
    const ends = [x.at(x.lows[p]), x.at(x.highs[p]), y.at(y.lows[p]), y.at(y.highs[p])];
    if (ends.every(isFinite) && (front.includes(p) || shown.length <= 25)) {
      const d = `M${ends[0]} ${py}H${ends[1]}M${px} ${ends[2]}V${ends[3]}`;
      draw(plot, "path", { d, stroke: marker.getAttribute("stroke"), opacity: 0.6 });
    }
    marker.setAttribute("transform", `translate(${px - 12} ${py - 6})`); // From its swatch's centre.
    draw(plot.appendChild(marker), "title", {}, name(p));
    taken.push({ left: px - 4, right: px + 4, top: py - 4, bottom: py + 4 });
  }
  for (const p of new Set([...front, ...shown])) placeName(plot, name(p), ...centre(p), taken);
  const item = (p) => Object.assign(document.createElement("li"), { textContent: name(p) });
  view.querySelector(".undominated").replaceChildren(...front.map(item));
}

for (const control of all("#trade-off select, #filter, #model")) control.addEventListener("change", drawTradeOff);
