// This module shows the names of persons, organizations and places.

import { button, element, isolated } from "./dom.js";

const types = { PER: ["person", "People"], ORG: ["organization", "Organizations"], LOC: ["place", "Places"] };
const maxListed = 8; // These many names of a type fill a line.

// A model may have types of its own, with any name.
const describe = (type) => (Object.hasOwn(types, type) ? types[type] : [type, type]);
export const typeName = (type) => describe(type)[0];
const classOf = (type) => `name ${Object.hasOwn(types, type) ? type : ""}`;

// markNames returns the parts of a sentence's text, with each name marked.
export function markNames({ text, words, entities = [] }) {
  // The offsets count the source, which may have markup, so the words are looked up in the text.
  let at = 0;
  const starts = words.map(({ form }, i) => {
    const start = at;
    const gap = text.slice(at).search(/\S|$/);
    // A word of a contraction such as "im" is not in the text, and its token is passed over whole.
    if (text.startsWith(form, at + gap)) at += gap + form.length;
    else if (words[i + 1]?.start !== words[i].start) at += gap + text.slice(at + gap).search(/\s|$/);
    return start;
  });
  const parts = [];
  let done = 0;
  for (const { type, text: name, first } of entities) {
    const start = [starts[first - 1], done].map((from) => text.indexOf(name, Math.max(from, done))).find((i) => i >= 0);
    if (start === undefined) continue;
    const mark = element("span", { className: classOf(type) }, name);
    mark.dataset.type = typeName(type);
    parts.push(text.slice(done, start), mark);
    done = start + name.length;
  }
  return [...parts, text.slice(done)];
}

// listNames returns a line for each type, with its commonest names. Pressing
// one calls goTo with the index of the first sentence that has it.
export function listNames(sentences, goTo) {
  const byType = new Map(Object.keys(types).map((type) => [type, new Map()]));
  sentences.forEach(({ entities = [] }, index) => {
    for (const { type, text } of entities) {
      const names = byType.get(type) ?? byType.set(type, new Map()).get(type);
      names.set(text, { text, index, ...names.get(text), times: (names.get(text)?.times ?? 0) + 1 });
    }
  });
  return [...byType].filter(([, names]) => names.size > 0).map(([type, names]) => {
    const buttons = [...names.values()].sort((a, b) => b.times - a.times).map(({ text, index, times }) => () => {
      const b = button(isolated(text), () => goTo(index), classOf(type));
      if (times > 1) b.append(element("span", { className: "note" }, ` ×${times}`));
      return b;
    });
    const make = (some) => some.map((makeButton) => makeButton());
    const rest = button(`and ${buttons.length - maxListed} more`, () => rest.replaceWith(...make(buttons.slice(maxListed))), "link");
    return element("p", {}, element("span", { className: "note" }, describe(type)[1]), ...make(buttons.slice(0, maxListed)), buttons.length > maxListed ? rest : "");
  });
}
