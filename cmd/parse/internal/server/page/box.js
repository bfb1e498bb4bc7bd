// This module looks after the text box. Whatever takes the place of the user's
// text, that text can be had back, also after the tab is reloaded.

import { byId } from "./dom.js";

const [text, markup, fileName, earlierList] = ["text", "markup", "file-name", "earlier"].map(byId);
const storageKey = "bough";

// A draft is {text, markup, name, warnings, isSample, isMarkupOfText}. The last
// says that the markup came with this text, and so goes with it.
let draft = { text: "", markup: "none" };
let earlier = []; // These are the user's other drafts, the latest first.
let isAllStored = true;

export const currentDraft = () => ({ ...draft, text: text.value, markup: markup.value, isSample: draft.isSample && text.value === draft.text });
const isOwn = (d) => !d.isSample && d.text.trim() !== "";
export const hasOwnText = () => isOwn(currentDraft());
export const hasEarlier = () => earlier.length > 0;

function setAside(d) {
  if (isOwn(d)) earlier = [d, ...earlier.filter((other) => other.text !== d.text)];
}

function show(next) {
  draft = next;
  earlier = earlier.filter((other) => other.text !== next.text);
  // Setting the same value again would move the caret.
  if (text.value !== next.text) text.value = next.text;
  draft.text = text.value; // The box changes the line ends.
  markup.value = next.markup;
  fileName.textContent = next.name ?? "";

  const label = (d) => d.name || d.text.trim().slice(0, 40);
  const options = earlier.map((d, i) => new Option(label(d), i));
  earlierList.replaceChildren(new Option("Earlier texts", ""), ...options, new Option("Forget these texts", "forget"));
  earlierList.hidden = earlier.length === 0;
}

// replaceDraft puts another draft into the box.
export function replaceDraft(next) {
  setAside(currentDraft());
  show(next);
}

export const bringBack = (i = 0) => replaceDraft(earlier[i]);

// setMarkup changes the markup for this text alone, or for those that follow too.
export function setMarkup(name, isMarkupOfText) {
  markup.value = name;
  draft = { ...currentDraft(), isMarkupOfText };
}

// isAnotherText reports whether an edit left next to nothing of the old text.
function isAnotherText(old, now) {
  const most = Math.min(old.length, now.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === now[start]) start++;
  while (start + end < most && old.at(-1 - end) === now.at(-1 - end)) end++;
  return start + end <= Math.min(old.length / 10, now.length / 2);
}

let wasAllSelected = false;
text.addEventListener("beforeinput", () => (wasAllSelected = text.selectionEnd - text.selectionStart === text.value.length));
text.addEventListener("input", (event) => {
  const [old, now] = [draft, text.value];
  if (old.text !== "" && (wasAllSelected || isAnotherText(old.text, now))) {
    // Deleting key by key ends in one character, and an input method replaces a few syllables at a time.
    if (old.text.length > (event.isComposing ? 10 : 1)) setAside(old);
    // Undoing the edit brings the old text's name and markup back.
    show(earlier.find((d) => d.text === now) ?? { text: now, markup: old.isMarkupOfText ? "none" : markup.value });
  } else {
    draft = currentDraft();
  }
  wasAllSelected = false;
});

// onPick calls back when the user has taken a text from the list.
export function onPick(callback) {
  earlierList.addEventListener("change", () => {
    if (earlierList.value === "forget") {
      earlier = [];
      show(currentDraft());
    } else if (earlierList.value !== "") {
      bringBack(Number(earlierList.value));
    }
    callback();
  });
}

// store keeps the drafts and the choices for this tab alone, so that nothing stays on a shared machine.
export function store(choices) {
  const attempt = (state) => {
    try {
      sessionStorage.setItem(storageKey, JSON.stringify(state));
      return true;
    } catch {
      return false; // The storage is full or forbidden.
    }
  };
  isAllStored = attempt({ choices, draft: currentDraft(), earlier });
  if (!isAllStored && !attempt({ choices, draft: currentDraft(), earlier: [] })) attempt({ choices });
}

// mayLoseText reports whether leaving the page would lose something that the user wrote.
export const mayLoseText = () => !isAllStored && (hasOwnText() || hasEarlier());

// restore brings back what was stored, and returns the choices.
export function restore() {
  let state;
  try {
    state = JSON.parse(sessionStorage.getItem(storageKey));
  } catch {
    // The storage is forbidden.
  }
  earlier = state?.earlier ?? [];
  // On a slow connection the user may have typed already.
  if (state?.draft && hasOwnText()) setAside(state.draft);
  show(state?.draft && !hasOwnText() ? state.draft : currentDraft());
  return state?.choices ?? {};
}
