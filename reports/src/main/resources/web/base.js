// What every view shares. These are plain scripts rather than modules, so that a report can hold them inline.
// Users' text only ever becomes a text node or an attribute's value, never markup.
"use strict";
const Landfall = {};

/** Makes an element. Attributes that start with "on" are listeners; children may be text, nodes, lists or nothing. */
Landfall.el = (tag, attributes, ...children) => {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== null && value !== undefined && value !== false) element.setAttribute(name, value);
  }
  return Landfall.fill(element, ...children);
};

/** For each element that `renew` filled, the data that it shows. */
const drawnFrom = new WeakMap();

/** Data is never changed in place, so only what was fetched anew has to be read through. */
const isSameData = (one, other) => one === other || (Array.isArray(one) && Array.isArray(other)
  ? one.length === other.length && one.every((each, i) => isSameData(each, other[i]))
  : JSON.stringify(one) === JSON.stringify(other));

/** Replaces an element's children. A new child takes over the keyboard's focus, and stays unfolded, if the old one with its data-key did. */
Landfall.fill = (element, ...children) => {
  drawnFrom.delete(element);
  const key = element.contains(document.activeElement) ? document.activeElement.dataset.key : undefined;
  const unfolded = [...element.querySelectorAll("details[open] > summary")].map((summary) => summary.dataset.key);
  element.replaceChildren(...children.flat(Infinity).filter((child) => child || child === 0));
  if (unfolded.length) element.querySelectorAll("summary").forEach((summary) => (summary.parentNode.open = unfolded.includes(summary.dataset.key)));
  if (key) [...element.querySelectorAll("[data-key]")].find((child) => child.dataset.key === key)?.focus({ preventScroll: true });
  return element;
};

/**
 * Fills an element with what `draw` makes of the data, unless it already shows that data.
 * A needless redraw would close an open list, scroll a table back to its top, or swallow a click.
 */
Landfall.renew = (element, draw, ...data) => {
  if (!isSameData(data, drawnFrom.get(element))) Landfall.fill(element, draw(...data));
  drawnFrom.set(element, data);
};

Landfall.table = (columns, rows) => {
  const { el } = Landfall;
  return el("div", { class: "scroll", tabindex: 0 },
    el("table", {},
      el("thead", {}, el("tr", {}, columns.map((column) => el("th", { scope: "col" }, column)))),
      el("tbody", {}, rows.map((row) => el("tr", {}, row.map((cell) => el("td", {}, cell)))))));
};

Landfall.format = {
  /** Never rounds to impossible or to certain. */
  percent(value) {
    if (value === null || value === undefined) return "–";
    return value > 0.99 ? ">99%" : value < 0.01 ? "<1%" : `${Math.round(100 * value)}%`;
  },
  /** Null if there is none, or if its ends read the same, which would claim more certainty than the model has. */
  interval(lower, upper, text = Landfall.format.percent) {
    return upper === null || upper === undefined || text(lower) === text(upper) ? null : `${text(lower)} to ${text(upper)}`;
  },
  /** A part of a whole, which unlike a chance can be all of it or none. */
  part: (value) => (value === 1 ? "all" : value === 0 ? "none" : Landfall.format.percent(value)),
  number: (value) => (value === null ? "–" : d3.format(Math.abs(value) >= 100 ? ",.0f" : ".3~r")(value)),
  date: (date) => d3.utcFormat("%-d %b %Y")(new Date(date)),
  shortDate: (date) => d3.utcFormat("%-d %b")(new Date(date)),
  time: (time) => (time ? d3.utcFormat("%-d %b %Y, %H:%M UTC")(new Date(time)) : "never"),
  count: (count, one, many) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`,
};

/** The dates of a watch's days, as text. */
Landfall.dates = (start, count) => d3.range(count).map((day) => d3.utcDay.offset(new Date(start), day).toISOString().slice(0, 10));

/** What was inferred or left out in reading the files, as a list of nodes. A few notes are shown, and many are folded. */
Landfall.readingNotes = (notes) => (notes.length === 0 ? [] : [
  Landfall.el("details", { class: "notice", open: notes.length <= 3 },
    Landfall.el("summary", { "data-key": "reading-notes" }, `How the files were read (${notes.length})`),
    Landfall.el("ul", {}, notes.map((note) => Landfall.el("li", {}, note)))),
]);
