// Prints each Spanish verb as a line of its infinitive and its forms.
// usage: node conjugate.js FOLDER, where FOLDER holds node_modules.
const { createRequire } = require("node:module");
const { resolve } = require("node:path");

const { Conjugator } = createRequire(resolve(process.argv[2], "index.js"))("@jirimracek/conjugate-esp");
const conjugator = new Conjugator();
const leaves = (node) => (typeof node === "string" ? [node] : Object.values(node).flatMap(leaves));

for (const verb of conjugator.getVerbListSync()) {
  const tables = conjugator.conjugateSync(verb, "castellano").map((result) => result.conjugation);
  // The last word leaves out pronouns and auxiliaries. A slash parts two participles.
  const forms = leaves(tables).flatMap((phrase) => phrase.split(" ").pop().split("/"));
  console.log(verb, [...new Set(forms)].join(" "));
}
