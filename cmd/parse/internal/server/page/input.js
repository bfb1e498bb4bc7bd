// This module supplies text for the box: a sample, or the contents of a file.

import { decode, getJSON } from "./service.js";

const samples = await getJSON("samples.json");

// Each choice of markup has a label, and shows a sample's two sentences in its own way.
export const markups = {
  none: { label: "None", wrap: (a, b) => `${a} ${b}` },
  lines: { label: "Sentence per line", wrap: (a, b) => `${a}\n${b}` },
  html: { label: "HTML", wrap: (a, b) => `<style>p { color: green }</style>\n<p><b>${a}</b></p>\n<p>${b}</p>` },
  markdown: { label: "Markdown", wrap: (a, b) => `- **${a}**\n- [${b}](review.md)` },
  mail: { label: "Mail", wrap: (a, b) => `From: baker@example.com\nTo: critic@example.com\n\n${a} ${b}` },
  subtitles: {
    label: "Subtitles",
    wrap: (a, b) => `1\n00:00:01,000 --> 00:00:04,000\n${a}\n\n2\n00:00:04,500 --> 00:00:08,000\n${b}`,
  },
  pdf: { label: "Text from a PDF", wrap: (a, b) => `${a} ${b}`.replace(/(.{45,}?) /g, "$1\n") },
};

// sample falls back on English for a model whose language is unknown.
export function sample(language, markup) {
  return (markups[markup] ?? markups.none).wrap(...(samples[language] ?? samples.en));
}

const maxFileMiB = 4; // This is the service's default limit, and a text box is slow beyond it.

// readFile resolves to {text, markup, warnings}, or fails with a message for the
// user. The service reads the bytes, as the command would with that model.
export async function readFile(file, model) {
  const refuse = (cause) => new Error(`cannot open “${file.name}”: ${cause}`);
  if (file.size > maxFileMiB << 20) throw refuse(`it has more than ${maxFileMiB} MiB; use the parse command for large files`);
  const bytes = await file.arrayBuffer().catch((error) => Promise.reject(refuse(error.message)));
  const reply = await decode(bytes, { name: file.name, model });
  if (reply.error) throw refuse(reply.error);
  return { ...reply, warnings: reply.warnings.map((warning) => `in “${file.name}”, ${warning}`) };
}
