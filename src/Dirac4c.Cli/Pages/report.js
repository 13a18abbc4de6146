"use strict";

// Sorting. A number cell carries its full value, and empty cells go last in either direction.
const table = document.getElementById("results");
table.querySelectorAll("th").forEach((header, column) => header.addEventListener("click", () => {
  const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  table.querySelectorAll("th").forEach(other => other.removeAttribute("aria-sort"));
  header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const rows = [...table.tBodies[0].rows].sort((first, second) => {
    const [a, b] = [first.cells[column], second.cells[column]];
    if (a.textContent === "" || b.textContent === "") return (a.textContent === "") - (b.textContent === "");
    return sign * ("value" in a.dataset ? a.dataset.value - b.dataset.value : a.textContent.localeCompare(b.textContent));
  });
  table.tBodies[0].append(...rows);
}));

// The periodic table shows one quantity of one series of molecules. Errors diverge from white at zero.
const data = JSON.parse(document.getElementById("data").textContent);
const [series, quantity] = ["series", "quantity"].map(id => document.getElementById(id));
const [white, blue, orange] = [[247, 247, 247], [0, 90, 150], [190, 75, 0]];
const mix = (from, to, share) => `rgb(${from.map((value, i) => Math.round(value + share * (to[i] - value)))})`;

function paint() {
  const chosen = data.quantities[quantity.selectedIndex];
  const values = data.series[series.selectedIndex]?.values[chosen.name] ?? {};
  const numbers = Object.values(values), largest = Math.max(...numbers.map(Math.abs));
  const [low, high] = chosen.is_error ? [-largest, largest] : [Math.min(...numbers), Math.max(...numbers)];
  const share = value => high === low ? 0.5 : (value - low) / (high - low);
  const depth = t => chosen.is_error ? Math.abs(2 * t - 1) : t;
  const colour = t => chosen.is_error ? mix(white, t < 0.5 ? blue : orange, depth(t)) : mix([218, 234, 246], blue, t);
  const text = value => chosen.is_error ? value.toPrecision(2) : value.toFixed(chosen.decimals);
  for (const cell of document.querySelectorAll("#periodic div")) {
    const value = values[cell.dataset.element], known = value !== undefined;
    cell.lastElementChild.textContent = known ? text(value) : "";
    cell.style.background = known ? colour(share(value)) : "";
    cell.style.color = !known ? "" : depth(share(value)) > 0.6 ? "white" : "black";
  }

  const bar = document.createElement("span");
  bar.style.background = `linear-gradient(to right, ${colour(0)}, ${colour(0.5)}, ${colour(1)})`;
  document.getElementById("scale").replaceChildren(...numbers.length > 0 ? [text(low), bar, text(high)] : ["This series has no such values."]);
}

for (const entry of data.series) series.add(new Option(entry.name));
for (const entry of data.quantities) quantity.add(new Option(entry.title, entry.name, false, entry.name === data.first));
series.selectedIndex = Math.max(0, data.series.findIndex(entry => data.first in entry.values));
series.onchange = quantity.onchange = paint;
paint();
