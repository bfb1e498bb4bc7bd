// This module lists the facts of a sentence, and shows which part of the tree each one comes from.

import { element, isolated } from "./dom.js";

export const factColumns = { subject: "Subject", predicate: "Verb", object: "Object", details: "Details" };

// drawFacts returns a table. The figure is the sentence's picture, and reveal scrolls elements of it into view.
export function drawFacts({ facts = [], fact_rows: rows = [] }, figure, reveal) {
  if (rows.length === 0) return "";
  const heading = element("tr", {}, ...Object.entries(factColumns).map(([role, name]) => element("th", { scope: "col", className: role }, name)));
  const lines = rows.map((row, i) => {
    const cells = Object.keys(factColumns).map((role) => element("td", { className: role }, row[role] && element("span", {}, isolated(row[role]))));
    if (row.status !== "stated") cells[1].append(" ", element("em", { title: "The sentence does not state this as so." }, row.status));
    const line = element("tr", { tabIndex: 0 }, ...cells);
    line.onpointerenter = () => lightUp(figure, facts[i]);
    line.onfocus = () => reveal(lightUp(figure, facts[i]));
    line.onpointerleave = line.onblur = () => line !== document.activeElement && lightUp(figure);
    return line;
  });
  return element("table", { className: "facts", ariaLabel: "Facts" }, heading, ...lines);
}

// lightUp colours the words and arcs of a fact, or of none, and returns the predicate's word with the others.
function lightUp(figure, fact) {
  for (const e of figure.querySelectorAll("[data-role]")) delete e.dataset.role;
  if (!fact) return [];
  const all = (selector) => [...figure.querySelectorAll(selector)];
  const [predicate] = all(`.word[data-id="${fact.id}"]`);
  const roles = { object: [...fact.objects, ...(fact.complements ?? [])], details: [...fact.obliques, ...(fact.adverbs ?? [])], subject: fact.subjects };
  for (const [role, items] of Object.entries(roles)) {
    for (const { head, first, last } of items.filter((item) => item.head)) {
      const markers = all(`.arc[data-head="${head}"][data-relation="case"]`).map((arc) => arc.dataset.dependent);
      const words = all(".word").filter(({ dataset: { id } }) => (id >= first && id <= last) || markers.includes(id));
      for (const e of [...words, ...all(`.arc[data-head="${fact.id}"][data-dependent="${head}"]`)]) e.dataset.role = role;
    }
  }
  if (!predicate) return [];
  predicate.dataset.role = "predicate";
  return [predicate, ...all(".word[data-role]")];
}
