// This module has the card that describes the word under the pointer or in focus.

import { byId, element, isolated } from "./dom.js";
import { typeName } from "./names.js";
import { getJSON } from "./service.js";

const glossary = await getJSON("glossary.json");
const card = byId("card");
const gap = 8; // These pixels part the card from the picture and from the window's edge.

let shown; // This is the word's element, while the card is open.
let shownArc; // This is the arc's element, if the card is about one.

// findWord returns the word or the empty node with that ID.
export function findWord(sentence, id) {
  return sentence.words[id - 1] ?? sentence.empty_nodes?.find((node) => node.id === Number(id));
}

// markerOf returns the preposition, conjunction or case that the graph has added to the label of an arc to a word.
export function markerOf(label, word) {
  if (!word?.deps || label === word.deprel) return "";
  const [universal, ...rest] = label.split(":");
  const isSubtype = `${universal}:${rest[0]}` === word.deprel || `${universal}:${rest[0]}` in glossary.relations;
  return ["acl", "advcl", "conj", "nmod", "obl"].includes(universal) ? rest.slice(isSubtype ? 1 : 0).join(":") : "";
}

function markerNote(label, word) {
  const marker = markerOf(label, word);
  return marker && `The graph adds “${marker}”, the preposition, conjunction or case that marks it.`;
}

// explain falls back on the universal relation for a subtype that the glossary lacks.
function explain(label, word) {
  const parts = label.split(":");
  const key = parts.at(-1) === "xsubj" ? "nsubj:xsubj" : parts.slice(0, 2).join(":");
  const entry = glossary.graph[key] ?? glossary.relations[key] ?? glossary.relations[parts[0]];
  return entry ? `${entry.name}: ${entry.meaning} ${markerNote(label, word)}`.trim() : "This relation is the model's own.";
}

function describeArc(sentence, { head, deprel }) {
  const label = element("code", { className: "relation" }, deprel);
  return head === 0 ? [label] : [label, " of “", isolated(findWord(sentence, head)?.form ?? ""), "”"];
}

// withMeaning follows a tag or a feature with its plain name, if it has one.
function withMeaning(code, meaning) {
  return element("div", {}, element("code", {}, code), meaning ? ` ${meaning}` : "");
}

// describe explains an arc to the word, or without one its arc in the tree.
function describe(sentence, word, arc = word) {
  const title = element("div", {}, element("strong", {}, isolated(word.form)));
  let explanation = "The text leaves this word out, and the enhanced graph restores it.";
  if (arc.deprel) {
    title.append(" is the ", ...describeArc(sentence, arc));
    explanation = explain(arc.deprel, word);
  }
  const name = sentence.entities?.find(({ first, last }) => first <= word.id && word.id <= last);
  const features = word.feats === "_" ? [] : word.feats.split("|");
  const differs = (other) => other.head !== arc.head || other.deprel !== arc.deprel;
  const added = (word.deps ?? []).filter(differs);
  // The keyboard reaches no arc, so the word's card has to explain those of the graph too.
  const glossOf = ({ deprel }) => element("div", { className: "note" }, glossary.graph[deprel] ? explain(deprel, word) : markerNote(deprel, word));
  const rows = [
    ["Name", name ? [isolated(name.text), ` (${typeName(name.type)})`] : []],
    ["Lemma", word.lemma === "_" && word.form !== "_" ? [] : [isolated(word.lemma)]],
    ["Part of speech", word.upos === "_" ? [] : [withMeaning(word.upos, glossary.tags[word.upos])]],
    ["Treebank's tag", word.xpos === "_" ? [] : [withMeaning(word.xpos)]],
    ["Features", features.map((feature) => withMeaning(feature, glossary.features[feature]))],
    ["In the graph", added.map((other) => element("div", {}, ...describeArc(sentence, other), glossOf(other)))],
    ["Confidence", word.confidence ? [word.confidence.toFixed(2)] : []],
  ].filter(([, values]) => values.length > 0);
  const list = rows.flatMap(([name, values]) => [element("dt", {}, name), element("dd", {}, ...values)]);
  return [title, element("p", {}, explanation), element("dl", {}, ...list)];
}

// clamp keeps a position between 0 and most, with a gap at both ends.
const clamp = (position, most) => Math.max(gap, Math.min(position, most - gap));

// place puts the card in the first spot where it fits: beside the picture, under
// it, above it, or over a part of it that leaves the word in view.
function place() {
  if (!shown) return;
  const word = shown.getBoundingClientRect();
  const picture = shown.ownerSVGElement.getBoundingClientRect();
  const { clientWidth, clientHeight } = document.documentElement;
  const { offsetWidth: width, offsetHeight: height } = card;
  const level = clamp(word.bottom - height, clientHeight - height);
  const centred = clamp((word.left + word.right - width) / 2, clientWidth - width);
  const spots = [
    [picture.right, level],
    [picture.left - width, level],
    ...[picture.bottom, picture.top - height, word.bottom + gap, word.top - gap - height].map((y) => [centred, y]),
  ];
  const fits = ([x, y]) => x >= 0 && x + width <= clientWidth && y >= 0 && y + height <= clientHeight;
  const [left, top] = spots.find(fits) ?? [centred, word.bottom + gap];
  Object.assign(card.style, { left: `${left}px`, top: `${top}px` });
  card.style.visibility = word.bottom < 0 || word.top > clientHeight ? "hidden" : "";
}

// showCard describes the word that an element of a picture stands for, and picks out the arcs to it, or the given one.
export function showCard(sentence, wordElement, arcElement = null) {
  if (shown === wordElement && shownArc === arcElement) return;
  hideCard();
  [shown, shownArc] = [wordElement, arcElement];
  const { id } = shown.dataset;
  const arcs = shownArc ? [shownArc] : shown.ownerSVGElement.querySelectorAll(`.arc[data-dependent="${id}"]`);
  for (const e of [shown, ...arcs]) e.classList.add("active");
  shown.setAttribute("aria-describedby", card.id);
  const arc = shownArc ? { head: Number(shownArc.dataset.head), deprel: shownArc.dataset.relation } : undefined;
  card.replaceChildren(...describe(sentence, findWord(sentence, id), arc));
  card.hidden = false;
  place();
}

export function hideCard() {
  if (!shown) return;
  for (const e of shown.ownerSVGElement.querySelectorAll(".active")) e.classList.remove("active");
  shown.removeAttribute("aria-describedby");
  shown = undefined;
  card.hidden = true;
}

// Capturing also catches a picture that scrolls sideways.
addEventListener("scroll", place, { capture: true, passive: true });
addEventListener("resize", place);
addEventListener("keydown", (event) => event.key === "Escape" && hideCard());
