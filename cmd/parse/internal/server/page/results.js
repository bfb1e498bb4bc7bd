// This module lists the parsed sentences, and draws them as they come into view.

import { hideCard } from "./card.js";
import { byId, count } from "./dom.js";
import { exportControls } from "./export.js";
import { listNames } from "./names.js";
import { drawSentence, finishSections } from "./sentence.js";

const [trees, more, status, filter, onlyMatches, legendList] = ["trees", "more", "status", "filter", "only-matches", "legend"].map(byId);

const batchWords = 150; // These many words fill a window, and are drawn without a noticeable pause.

// A line of the legend appears once a picture has what its selector finds. The colour is the pictures' purple.
const legend = [
  [byId("legend-crossing"), '.line[stroke="#8250df"]'],
  [byId("legend-added"), ".added, .replaced"],
  [byId("legend-marker"), ".arc.marked"],
  [byId("legend-ref"), '.arc[data-relation="ref"]'],
  [byId("legend-confidence"), ".confidence"],
];

let result = { sentences: [] };
let listed = [];

let controls;

// addExport adds the buttons to copy and to save, which first wait for upToDate.
export function addExport(upToDate) {
  controls = exportControls(async () => {
    await upToDate();
    return { ...result, sentences: listed };
  });
  controls.hidden = true;
  byId("toolbar").append(controls);
}

const observer = new IntersectionObserver((entries) => entries.at(-1).isIntersecting && drawMore(), { rootMargin: "600px" });

// drawMore draws a batch, or more if it takes that to have the least number of sentences.
function drawMore(least = 0) {
  const sections = [];
  for (let i = trees.childElementCount, words = 0; i < listed.length && (words < batchWords || i < least); i++) {
    sections.push(drawSentence(listed[i], result));
    words += listed[i].words.length;
  }
  trees.append(...sections);
  finishSections(sections);
  for (const [line, selector] of legend) {
    if (sections.some((section) => section.querySelector(selector))) line.hidden = false;
  }
  more.hidden = trees.childElementCount === listed.length;
  // Observing anew reports the button again if it is still in view.
  observer.disconnect();
  if (!more.hidden) observer.observe(more);
}

function summarize(matching) {
  const { sentences, detected } = result;
  const total = (key) => sentences.reduce((sum, sentence) => sum + (sentence[key]?.length ?? 0), 0);
  const counts = [count(sentences.length, "sentence", "sentences"), count(total("facts"), "fact", "facts")];
  if (result.entityTypes?.length > 0) counts.push(count(total("entities"), "name", "names"));
  const summary = [`${counts.join(", ")}.`];
  if (detected?.language_confidence > 0) summary.unshift(`${result.languageName}, with confidence ${detected.language_confidence.toFixed(2)}.`);
  if (matching.length > 0) {
    summary.push(`${count(total("matches"), "match", "matches")} in ${count(matching.length, "sentence", "sentences")}.`);
  } else if (sentences[0].matches) {
    summary.push("Nothing matches.");
  }
  if (result.entityTypes?.length === 0) summary.push("This model does not mark names.");
  return summary.join(" ");
}

function list() {
  const { sentences } = result;
  const matching = sentences.filter((sentence) => sentence.matches?.length > 0);
  filter.hidden = matching.length === 0 || matching.length === sentences.length;
  listed = onlyMatches.checked && !filter.hidden ? matching : sentences;
  status.textContent = sentences.length > 0 ? summarize(matching) : result.whyEmpty;
  byId("names").replaceChildren(...listNames(listed, goTo));
  controls.hidden = legendList.hidden = listed.length === 0;
  controls.querySelector(".scope").textContent = listed === sentences ? "" : `Only ${count(listed.length, "sentence", "sentences")} of ${sentences.length.toLocaleString("en")}:`;
  hideCard();
  trees.before(legendList);
  trees.replaceChildren();
  for (const [line] of legend) line.hidden = true;
  drawMore();
  trees.querySelector("figure")?.after(legendList);
}

// goTo brings the listed sentence with that index into view.
function goTo(index) {
  if (trees.childElementCount <= index) drawMore(index + 1);
  trees.children[index].scrollIntoView();
}

// showSentences replaces the list by a reply of the service. To that the caller adds
// a name for saved files, and whyEmpty, which is said if there are no sentences.
export function showSentences(reply) {
  reply.sentences.forEach((sentence, i) => (sentence.number = i + 1));
  result = { ...reply, language: reply.language ?? "" };
  trees.ariaBusy = "false";
  byId("seconds").textContent = "";
  list();
}

// showPending dims the sentences, which are out of date, and perhaps says why and for how long.
export function showPending(message, seconds = 0) {
  trees.ariaBusy = "true";
  if (message && status.textContent !== message) status.textContent = message;
  byId("seconds").textContent = seconds > 0 ? `${seconds} s` : "";
}

more.addEventListener("click", () => drawMore());
onlyMatches.addEventListener("change", list);
