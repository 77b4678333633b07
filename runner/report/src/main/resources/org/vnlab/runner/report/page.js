// Lets a reader explore the page, which is complete without this script.
// Whatever comes from a run is read and written as text, never as HTML.
"use strict";

/** How near the pointer must come to a mark, in the units of its picture. */
const REACH = 14;

function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

/** Moves the content of an element into a button, which the keyboard reaches too. */
function makeButton(parent, action) {
  const button = element("button", "plain");
  button.append(...parent.childNodes);
  button.addEventListener("click", () => action(button));
  parent.append(button);
  return button;
}

const lines = (text) => text.split("\n").filter((line) => line !== "");

/** Makes each entry of a legend hide and show the traces that it describes. */
function enableLegend(figure) {
  const traces = [...figure.querySelectorAll("[data-keys]")];
  const hidden = new Set();
  for (const entry of figure.querySelectorAll(".legend li")) {
    const key = entry.dataset.key;
    if (traces.some((trace) => lines(trace.dataset.keys).includes(key))) {
      makeButton(entry, (button) => {
        if (!hidden.delete(key)) hidden.add(key);
        button.setAttribute("aria-pressed", !hidden.has(key));
        for (const trace of traces) {
          trace.classList.toggle("hidden", lines(trace.dataset.keys).some((own) => hidden.has(own)));
        }
      }).setAttribute("aria-pressed", true);
    }
  }
}

/** Returns the visible mark nearest to a point, if one is in reach. MarkData.java writes the marks. */
function nearestMark(picture, point) {
  let nearest = null;
  let least = REACH;
  for (const trace of picture.querySelectorAll("[data-marks]:not(.hidden)")) {
    for (const line of lines(trace.dataset.marks)) {
      const [across, down, x, y, data] = line.split("\t");
      // A theory's line has points all along, and must not outbid the marker that lies on it.
      const handicap = trace.querySelector("g") ? 0 : REACH / 3;
      const distance = Math.hypot(across - point.x, down - point.y) + handicap;
      if (distance <= least) {
        const [xLabel, yLabel] = trace.dataset.axes.split("\n");
        const text = [lines(trace.dataset.keys).join(", "), `${xLabel} = ${x}`, `${yLabel} = ${y}`, data];
        nearest = { place: new DOMPoint(across, down), text: lines(text.join("\n")).join("\n") };
        least = distance;
      }
    }
  }
  return nearest;
}

function enablePointing() {
  const ring = element("div", "ring hidden");
  const values = element("div", "values hidden");
  document.body.append(ring, values);
  const show = (event) => {
    const picture = event.target.closest?.(".panels svg");
    const toScreen = picture?.getScreenCTM();
    const pointer = new DOMPoint(event.clientX, event.clientY);
    const mark = picture && nearestMark(picture, pointer.matrixTransform(toScreen.inverse()));
    [ring, values].forEach((part) => part.classList.toggle("hidden", !mark));
    if (mark) {
      const { x, y } = mark.place.matrixTransform(toScreen);
      values.textContent = mark.text;
      const left = Math.min(x + 12, document.documentElement.clientWidth - values.offsetWidth - 4);
      const top = y - 12 > values.offsetHeight ? y - 12 - values.offsetHeight : y + 12;
      ring.style.translate = `${x}px ${y}px`;
      values.style.translate = `${left}px ${top}px`;
    }
  };
  ["pointermove", "pointerdown", "scroll"].forEach((type) => document.addEventListener(type, show));
}

/** Returns the number that a cell starts with, as in "≥ −1.2 ± 0.1" or "3/16", or NaN. */
function leadingNumber(text) {
  return parseFloat(text.replace(/^[≥≤<>] ?/, "").replaceAll("−", "-").replace(/^(-?)inf$/, "$1Infinity"));
}

/** Numbers come before words, and empty cells last, whichever way a column is sorted. */
function compareCells(first, second, direction) {
  const kind = (text) => (["", "-"].includes(text) ? 2 : Number.isNaN(leadingNumber(text)) ? 1 : 0);
  const inOrder = leadingNumber(first) - leadingNumber(second) || first.localeCompare(second, "en", { numeric: true });
  return kind(first) - kind(second) || direction * inOrder;
}

function enableSorting(table) {
  const headings = [...table.tHead.rows[0].cells];
  const body = table.tBodies[0];
  headings.forEach((heading, column) =>
    makeButton(heading, () => {
      const direction = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
      headings.forEach((other) => other.removeAttribute("aria-sort"));
      heading.setAttribute("aria-sort", direction > 0 ? "ascending" : "descending");
      const cell = (row) => row.cells[column].textContent;
      body.append(...[...body.rows].sort((a, b) => compareCells(cell(a), cell(b), direction)));
    }),
  );
}

function enableCopying(command) {
  const button = element("button", "copy", "Copy");
  button.addEventListener("click", () => {
    // Where the browser keeps its clipboard closed, the command at least stays selected.
    getSelection().selectAllChildren(command);
    navigator.clipboard?.writeText(command.textContent).then(() => {
      button.textContent = "Copied";
      setTimeout(() => (button.textContent = "Copy"), 1500);
    });
  });
  command.before(button);
}

document.querySelectorAll("figure").forEach(enableLegend);
document.querySelectorAll("table").forEach(enableSorting);
document.querySelectorAll("code.command").forEach(enableCopying);
enablePointing();
