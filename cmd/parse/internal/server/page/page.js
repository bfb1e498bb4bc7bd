// This module runs the form: it gathers the text and the options, and asks for a parse.

import * as box from "./box.js";
import { button, byId, element } from "./dom.js";
import { markups, readFile, sample } from "./input.js";
import { widenPattern } from "./pattern.js";
import { addExport, showPending, showSentences } from "./results.js";
import { cancel, draw, getJSON, setTimeLimit } from "./service.js";

const [form, text, model, markup, mainText, enhanced, confidence, pattern, file, sampleButton, unfold] =
  ["form", "text", "model", "markup", "main-text", "enhanced", "confidence", "pattern", "file", "sample", "unfold"].map(byId);
const checkboxes = [mainText, enhanced, confidence];
const examples = [...byId("examples").children];

const typingPause = 300; // These milliseconds are longer than the gap between two keys.
const longText = 20_000; // A text of more characters takes too long to parse at each pause.

let timer = 0;
let models = []; // These are the service's, with its default first.
let sampleLanguage = "";
let asked; // This is the JSON of the request that is in flight or on show, unless it failed.
let waiting = []; // These are called when a result is on show.

const chosenModel = () => models.find((m) => m.name === model.value);
const language = () => chosenModel()?.language ?? "";

// asSentence turns one of the service's messages into a sentence.
const asSentence = (message) => (message ? `${message[0].toUpperCase()}${message.slice(1)}.` : "");

function showError(message) {
  byId("error").textContent = asSentence(message);
}

function store() {
  box.store({ model: model.value, pattern: pattern.value, checked: checkboxes.filter((c) => c.checked).map((c) => c.id) });
}

function updateControls() {
  const mayGoBack = box.hasEarlier() && !box.hasOwnText();
  sampleButton.textContent = mayGoBack ? "Back to my text" : "Show the sample";
  sampleButton.hidden = Boolean(box.currentDraft().isSample) && !mayGoBack;
  byId("main-text-label").hidden = markup.value !== "html";
  for (const example of examples) example.ariaPressed = String(example.value === pattern.value);
  text.lang = language();
  text.rows = text.value.length < 200 && !text.value.includes("\n") ? 2 : 4; // The first screen needs the room for the tree.
}

function request() {
  const options = {
    model: model.value,
    ...(!chosenModel() && { fallback: models[0].name }),
    ...(markup.value === "lines" ? { input: "lines" } : { markup: markup.value }),
    main_text: markup.value === "html" && mainText.checked,
    entities: "optional",
    facts: true,
    enhanced: enhanced.checked,
    confidence: confidence.checked,
  };
  return { source: text.value, options, search: pattern.value.trim() && pattern.value };
}

async function parse() {
  clearTimeout(timer);
  updateControls();
  store();
  showPending(text.value.length > longText ? "Parsing…" : "");
  const { source, options, search } = request();
  const { name = "", warnings = [] } = box.currentDraft();
  asked = JSON.stringify(request());
  const onWait = (seconds) => showPending("Parsing…", seconds);
  let reply = await draw(source, { ...options, pattern: search }, onWait);
  const isBadPattern = reply.error?.startsWith("bad pattern") ?? false;
  pattern.ariaInvalid = String(isBadPattern);
  byId("pattern-error").textContent = isBadPattern ? asSentence(reply.error) : "";
  // A half-written pattern should not take the trees away.
  if (isBadPattern) reply = await draw(source, options, onWait);

  if (reply.error) asked = undefined;
  showError(reply.error);
  showWarnings(warnings, reply);
  showPatternHint(isBadPattern ? "" : search, reply.sentences);
  const used = models.find((m) => m.name === reply.parsed_with?.model);
  showSentences({
    ...reply,
    language: used?.language,
    entityTypes: reply.parsed_with?.entity_types,
    detected: "language" in reply && { language: reply.language, language_confidence: reply.language_confidence },
    languageName: used?.language_name,
    name: name.replace(/\.[^.]*$/, "") || "bough",
    whyEmpty: reply.error ? "" : "There are no words to parse.",
  });
  for (const resolve of waiting.splice(0)) resolve();
}

// upToDate resolves when the result on show is that of the present text and options.
function upToDate() {
  const isAsked = asked === JSON.stringify(request());
  if (isAsked && byId("trees").ariaBusy === "false") return Promise.resolve();
  if (!isAsked) parse();
  return new Promise((resolve) => waiting.push(resolve));
}

// showWarnings puts a button in the place of advice that the page can follow.
function showWarnings(ofFile, { warnings = [], remedies = [] }) {
  const items = warnings.map((warning, i) => {
    const remedy = remedies.find((r) => r.warning === i);
    if (!remedy) return [asSentence(warning)];
    const label = remedy.model ? `Switch to ${models.find((m) => m.name === remedy.model).language_name}` : `Read it as ${markups[remedy.markup].label}`;
    const apply = () => {
      if (remedy.model) model.value = remedy.model;
      else box.setMarkup(remedy.markup, true);
      parse();
    };
    return [asSentence(warning.replace(/; [^;]*$/, "")), " ", button(label, apply)];
  });
  byId("warnings").replaceChildren(...[...ofFile.map((warning) => [asSentence(warning)]), ...items].map((parts) => element("li", {}, ...parts)));
}

function showPatternHint(search, sentences) {
  const wider = widenPattern(search, sentences);
  const apply = () => {
    pattern.value = wider.pattern;
    parse();
  };
  const code = (label) => element("code", {}, label);
  const hint = () => ["A label must match whole, so ", code(wider.relation), " leaves out ", code(wider.missed), ". ", button("Include longer labels", apply)];
  byId("pattern-hint").replaceChildren(...(wider ? hint() : []));
}

function parseAfterPause(event) {
  clearTimeout(timer);
  cancel();
  asked = undefined;
  updateControls();
  if (text.value.length > longText && event.inputType !== "insertFromPaste" && waiting.length === 0) {
    showPending("Press Parse to update a text of this length.");
    timer = setTimeout(store, typingPause);
  } else {
    showPending("");
    timer = setTimeout(parse, typingPause);
  }
}

function useSample() {
  const name = box.currentDraft().isMarkupOfText ? "none" : markup.value;
  sampleLanguage = chosenModel()?.language ?? sampleLanguage; // The detector gets the sample that was there.
  box.replaceDraft({ text: sample(sampleLanguage, name), markup: name, isSample: true });
}

// parseWithSample makes the sample follow the language and the markup, but never replaces the user's text.
function parseWithSample() {
  if (!box.hasOwnText()) useSample();
  parse();
}

function swapSample() {
  if (box.hasEarlier() && !box.hasOwnText()) box.bringBack();
  else useSample();
  parse();
  // A button that has vanished cannot keep the focus.
  if (sampleButton.hidden) text.focus();
}

async function openFile(chosen) {
  try {
    box.replaceDraft({ ...(await readFile(chosen, model.value)), name: chosen.name, isMarkupOfText: true });
    parse();
  } catch (error) {
    showError(error.message);
  }
}

function listChoices(options) {
  models = options.models;
  const choices = models.map((m) => {
    const isOnlyOne = models.filter((other) => other.language === m.language).length === 1;
    return new Option(!m.language_name ? m.name : isOnlyOne ? m.language_name : `${m.language_name} (${m.name})`, m.name);
  });
  choices.sort((a, b) => a.text.localeCompare(b.text, "en", { ignorePunctuation: true }));
  model.append(...(options.auto ? [new Option("Detect the language", options.auto)] : []), ...choices);
  model.value = options.default_model;
  const [none, ...others] = options.markup;
  markup.append(...[none, "lines", ...others].map((name) => new Option(markups[name]?.label ?? name, name)));
}

function restore() {
  const choices = box.restore();
  if ([...model.options].some((option) => option.value === choices.model)) model.value = choices.model;
  pattern.value = choices.pattern ?? "";
  for (const checkbox of checkboxes) checkbox.checked = choices.checked?.includes(checkbox.id) ?? false;
}

function listen() {
  form.addEventListener("submit", parse);
  text.addEventListener("keydown", (event) => event.key === "Enter" && (event.ctrlKey || event.metaKey) && parse());
  for (const field of [text, pattern]) field.addEventListener("input", parseAfterPause);
  model.addEventListener("change", parseWithSample);
  markup.addEventListener("change", () => {
    box.setMarkup(markup.value, false);
    parseWithSample();
  });
  for (const checkbox of checkboxes) checkbox.addEventListener("change", parse);
  for (const example of examples) {
    example.addEventListener("click", () => {
      pattern.value = pattern.value === example.value ? "" : example.value;
      parse();
    });
  }
  box.onPick(parse);
  sampleButton.addEventListener("click", swapSample);
  unfold.addEventListener("click", () => (unfold.ariaExpanded = String(form.classList.toggle("unfolded"))));
  byId("open").addEventListener("click", () => file.click());
  file.addEventListener("change", async () => {
    if (file.files.length > 0) await openFile(file.files[0]);
    // Otherwise choosing the same file again would be no change.
    file.value = "";
  });
  // The browser would leave the page for a file that is dropped beside the box.
  addEventListener("dragover", (event) => event.dataTransfer.types.includes("Files") && event.preventDefault());
  addEventListener("drop", (event) => {
    if (event.dataTransfer.files.length === 0) return;
    event.preventDefault();
    openFile(event.dataTransfer.files[0]);
  });
  addEventListener("pagehide", store);
  addEventListener("beforeunload", (event) => {
    store();
    if (box.mayLoseText()) event.preventDefault();
  });
}

form.addEventListener("submit", (event) => event.preventDefault());
try {
  const options = await getJSON("options");
  setTimeLimit(options.timeout);
  listChoices(options);
  restore();
  addExport(upToDate);
  listen();
  parseWithSample();
} catch (error) {
  showError(error.message);
}
