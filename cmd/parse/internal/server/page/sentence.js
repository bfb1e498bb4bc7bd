// This module draws one sentence, and lets the pointer and the keyboard explore it.

import { findWord, hideCard, markerOf, showCard } from "./card.js";
import { button, element, isolated } from "./dom.js";
import { exportControls } from "./export.js";
import { drawFacts } from "./facts.js";
import { markNames } from "./names.js";

const maxListed = 12; // More matches than these would bury the picture, which highlights them all.

// drawSentence returns the sentence's section. Call finishSections once that is in the document.
export function drawSentence(sentence, { language, name }) {
  const caption = element("p", { className: "caption", dir: "auto", lang: language }, ...markNames(sentence));
  const picture = sentence.svg ? drawPicture(sentence) : element("p", { className: "note" }, "This sentence is too long to draw.");
  const table = element("details", {}, element("summary", {}, `Sentence ${sentence.number} as a table`));
  table.addEventListener("toggle", () => {
    const controls = exportControls(() => ({ sentences: [sentence], name: `${name}-${sentence.number}` }));
    table.append(drawTable(sentence), controls);
  }, { once: true });
  return element("section", {}, caption, drawFacts(sentence, picture, reveal), picture, listMatches(sentence, picture), table);
}

// reveal scrolls a picture sideways to some of its words: to all if they fit, and else to the first.
function reveal(words) {
  const figure = words[0]?.closest("figure");
  if (!figure) return;
  const frame = figure.getBoundingClientRect();
  const boxes = words.map((word) => word.getBoundingClientRect());
  let [left, right] = [Math.min(...boxes.map((b) => b.left)), Math.max(...boxes.map((b) => b.right))];
  if (right - left > frame.width) ({ left, right } = boxes[0]);
  if (left < frame.left || right > frame.right) figure.scrollLeft += (left + right - frame.left - frame.right) / 2;
}

function drawPicture(sentence) {
  const svg = new DOMParser().parseFromString(sentence.svg, "image/svg+xml").documentElement;
  svg.setAttribute("role", "group");
  const words = new Map([...svg.querySelectorAll(".word")].map((word) => [Number(word.dataset.id), word]));
  for (const [id, word] of words) {
    // The card takes the place of the picture's own tooltip.
    word.querySelector("title").remove();
    word.setAttribute("role", "img");
    word.setAttribute("aria-label", findWord(sentence, id).form);
    word.setAttribute("tabindex", id === 1 ? 0 : -1);
  }
  for (const arc of svg.querySelectorAll(".arc")) {
    arc.classList.toggle("marked", markerOf(arc.dataset.relation, findWord(sentence, arc.dataset.dependent)) !== "");
  }
  for (const match of sentence.matches ?? []) {
    words.get(match.word)?.classList.add("match");
    for (const id of Object.values(match.named)) words.get(id)?.classList.add("named");
  }
  const x = (id) => Number(words.get(id).querySelector(".form").getAttribute("x"));
  const figure = element("figure", { dir: x(1) > x(sentence.words.length) ? "rtl" : "ltr" }, svg);
  followPointer(figure, sentence, words);
  followKeys(figure, sentence, words);
  return figure;
}

function followPointer(figure, sentence, words) {
  const point = (target) => {
    const data = figure.contains(target) ? target.closest(".word, .arc")?.dataset : undefined;
    const word = words.get(Number(data?.id ?? data?.dependent));
    if (word) showCard(sentence, word, target.closest(".arc"));
    return word;
  };
  const rest = () => point(document.activeElement) ?? hideCard();
  // Unlike pointerover, pointermove does not fire when the keyboard scrolls a word under a resting pointer.
  figure.addEventListener("pointermove", (event) => point(event.target) ?? rest());
  figure.addEventListener("pointerleave", rest);
  figure.addEventListener("click", (event) => {
    point(event.target)?.focus();
    point(event.target); // The focus shows the word's card, but an arc has its own.
  });
}

// followKeys makes a picture one stop for the Tab key. Left and right go from
// word to word, and up goes to the head.
function followKeys(figure, sentence, words) {
  const inOrder = [...words.values()];
  const toRight = figure.dir === "rtl" ? -1 : 1;
  figure.addEventListener("focusin", ({ target }) => {
    if (!inOrder.includes(target)) return;
    for (const word of inOrder) word.setAttribute("tabindex", word === target ? 0 : -1);
    showCard(sentence, target);
  });
  figure.addEventListener("focusout", hideCard);
  figure.addEventListener("keydown", (event) => {
    const at = inOrder.indexOf(event.target);
    if (at < 0 || event.altKey || event.ctrlKey || event.metaKey) return;
    const moves = {
      ArrowRight: inOrder[at + toRight],
      ArrowLeft: inOrder[at - toRight],
      ArrowUp: words.get(findWord(sentence, event.target.dataset.id).head),
      Home: inOrder[0],
      End: inOrder.at(-1),
    };
    if (!(event.key in moves)) return;
    event.preventDefault();
    moves[event.key]?.focus({ preventScroll: true });
    moves[event.key]?.scrollIntoView({ block: "nearest", inline: "nearest" });
  });
}

const columns = ["ID", "Form", "Lemma", "Part of speech", "Treebank's tag", "Features", "Head", "Relation", "Graph", "Other"];

// drawTable shows the columns of CoNLL-U.
function drawTable(sentence) {
  const lines = sentence.conllu.split("\n").filter((line) => line !== "" && !line.startsWith("#"));
  const rows = lines.map((line) => element("tr", {}, ...line.split("\t").map((value) => element("td", {}, value))));
  const heading = element("tr", {}, ...columns.map((name) => element("th", { scope: "col" }, name)));
  return element("div", { className: "table", tabIndex: 0 }, element("table", {}, heading, ...rows));
}

function listMatches(sentence, figure) {
  const matches = sentence.matches ?? [];
  if (matches.length === 0) return "";
  const mark = (id, className) => element("mark", { className }, isolated(findWord(sentence, id)?.form ?? "an omitted word"));
  const items = matches.slice(0, maxListed).map(({ word, named }) => {
    const inOrder = Object.entries(named).sort(([, a], [, b]) => a - b);
    const ids = [word, ...Object.values(named)];
    const show = button(mark(word, ""), () => reveal(ids.flatMap((id) => figure.querySelector(`.word[data-id="${id}"]`) ?? [])));
    show.append(...inOrder.flatMap(([name, id]) => [" ", element("span", { className: "note" }, `${name}: `), mark(id, "named")]));
    return element("li", {}, show);
  });
  if (matches.length > maxListed) items.push(element("li", { className: "note" }, `and ${matches.length - maxListed} more`));
  return element("ul", { className: "matches", ariaLabel: "Matches" }, ...items);
}

// finishSections does what needs the sections' layout, and brings the first match of each into view.
export function finishSections(sections) {
  addBoxes(sections);
  for (const section of sections) section.querySelector(".matches button")?.click();
}

// addBoxes puts a rectangle behind each word, for highlights and for the
// pointer. It measures all words first, so that the page is laid out only once.
function addBoxes(sections) {
  const words = sections.flatMap((section) => [...section.querySelectorAll(".word")]);
  const bounds = words.map((word) => word.getBBox());
  words.forEach((word, i) => {
    const { x, y, width, height } = bounds[i];
    const box = document.createElementNS(word.namespaceURI, "rect");
    const attributes = { class: "box", x: x - 4, y: y - 1, width: width + 8, height: height + 3, rx: 4 };
    for (const [name, value] of Object.entries(attributes)) box.setAttribute(name, value);
    word.prepend(box);
  });
}
