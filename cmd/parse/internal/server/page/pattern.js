// This module notices a pattern that misses arcs because the enhanced graph has made their labels longer.

// The first three alternatives pass over nodes, strings and regular expressions. The last is a relation.
const parts = /\{[^}]*\}|"(?:\\.|[^"\\])*"|\/(?:\\.|[^/\\])*\/|([<>]\s*)([a-z]+(?::[a-z]+)*)(?![\p{L}\d_:])/gu;

// widenPattern returns {pattern, relation, missed}, or nothing if no such arc is missed.
export function widenPattern(pattern, sentences) {
  if (pattern === "") return undefined;
  const lengthened = new Map();
  for (const word of sentences.flatMap((sentence) => sentence.words)) {
    const arc = word.deps?.find(({ deprel }) => deprel.startsWith(`${word.deprel}:`));
    if (arc) lengthened.set(word.deprel, arc.deprel);
  }
  let relation;
  const wider = pattern.replace(parts, (whole, operator, label) => {
    if (!lengthened.has(label)) return whole;
    relation ??= label;
    return `${operator}/${label}(:.*)?/`;
  });
  return relation && { pattern: wider, relation, missed: lengthened.get(relation) };
}
