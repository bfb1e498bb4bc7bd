// This module copies and saves sentences.

import { element } from "./dom.js";
import { factColumns } from "./facts.js";

// A format returns the parts of its file.
const formats = {
  conllu: { label: "CoNLL-U", type: "text/plain", parts: (sentences) => sentences.map(conllu) },
  json: { label: "JSON", type: "application/json", parts: json },
  svg: { label: "SVG", type: "image/svg+xml", parts: svg },
  csv: { label: "Facts as CSV", type: "text/csv", parts: csv },
};

// conllu adds the identifier that the format requires.
const conllu = (sentence) => `# sent_id = ${sentence.number}\n${sentence.conllu}`;

// json gives what /parse would.
function json(sentences, detected) {
  const members = sentences.map(({ svg, conllu, fact_rows, number, ...rest }, i) => (i > 0 ? "," : "") + JSON.stringify(rest));
  return [JSON.stringify({ ...detected, sentences: [] }).slice(0, -"]}".length), ...members, "]}\n"];
}

// csv starts with the byte-order mark by which spreadsheets know UTF-8, and keeps a cell from being a formula.
function csv(sentences) {
  const cell = (text) => `"${text.replace(/^(?=\s*[-=+@])/, "'").replaceAll('"', '""')}"`;
  const columns = [...Object.keys(factColumns), "status"];
  const rows = sentences.flatMap((s) => (s.fact_rows ?? []).map((row) => [...columns.map((column) => row[column]), s.text]));
  return ["\uFEFF", ...[[...columns, "sentence"], ...rows].map((cells) => `${cells.map(cell).join(",")}\r\n`)];
}

// svg nests the pictures one under another in a single image.
function svg(sentences) {
  let [width, height] = [0, 0];
  const pictures = sentences.filter((s) => s.svg).map((s) => {
    const [, w, h] = s.svg.match(/viewBox="0 0 (\d+) (\d+)"/).map(Number);
    const placed = `<g transform="translate(0 ${height})">${s.svg}</g>\n`;
    [width, height] = [Math.max(width, w), height + h];
    return placed;
  });
  const start = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">\n`;
  return [start, '<rect width="100%" height="100%" fill="#fff"/>\n', ...pictures, "</svg>\n"];
}

// copy reports whether the text reached the clipboard.
async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    // A page that comes from another machine without TLS has only the older way.
    const fill = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", fill);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    return copied;
  }
}

const noticeTime = 2000; // These milliseconds are enough to read a word.
const saveTime = 60_000; // A browser may read the file only after asking where to put it.

function save(blob, name) {
  const url = URL.createObjectURL(blob);
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), saveTime);
}

// exportControls returns a choice of format, with buttons to copy and to save.
// When one is pressed, source gives or promises {sentences, name, detected}; the name has no extension.
export function exportControls(source) {
  const format = element("select", { ariaLabel: "Format" }, ...Object.entries(formats).map(([name, f]) => new Option(f.label, name)));
  const deliver = async (use) => {
    const extension = format.value;
    const { sentences, name, detected } = await source();
    // Without sentences the page shows why there are none.
    if (sentences.length > 0) await use(formats[extension].parts(sentences, detected), formats[extension].type, `${name}.${extension}`);
  };
  const copyButton = element("button", { type: "button", className: "copy", ariaLive: "polite" }, "Copy");
  copyButton.onclick = () => deliver(async (parts) => {
    copyButton.textContent = (await copy(parts.join(""))) ? "Copied" : "The browser refused; press again";
    setTimeout(() => (copyButton.textContent = "Copy"), noticeTime);
  });
  const saveButton = element("button", { type: "button", className: "save" }, "Save");
  saveButton.onclick = () => deliver((parts, type, name) => save(new Blob(parts, { type }), name));
  return element("div", { className: "export row" }, element("span", { className: "scope" }), format, copyButton, saveButton);
}
