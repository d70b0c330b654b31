// A line of a catalog, with the cell in question marked.

/** `text` with `printed` marked wherever it stands as whole words, or null. */
function markWithin(text, printed) {
  if (!printed) return null;
  const literal = printed.replace(/\W/g, "\\$&");
  const pieces = text.split(new RegExp(`(?<!\\S)(${literal})(?!\\S)`));
  return pieces.length > 1 ? pieces.map((piece, index) => (index % 2 ? el("mark", {}, piece) : piece)) : null;
}

/** Marks cell number `cell`, or just `printed` if the cell holds more. With no `cell`, marks `printed` wherever it is. */
function sourceLine({ catalog, page, line, cell, printed }) {
  const cells = lineText({ catalog, page, line })?.split("\t") ?? [];
  while (cells.at(-1) === "" && cells.length > (cell ?? 0)) cells.pop();
  const content = (text, index) => {
    if (!cell) return markWithin(text, printed) ?? text;
    return index + 1 === cell ? (markWithin(text, printed) ?? el("mark", {}, text || "empty")) : text;
  };
  return el(
    "div",
    { class: "source" },
    el("span", { class: "place" }, [catalog, place({ page, line })].filter(Boolean).join(", ")),
    cells.map((text, index) => el("span", { class: "cell" }, content(text, index))),
  );
}

/** The finding's line, and also its value's line where that is another, as in a facing table. */
function findingSource(finding) {
  const { catalog, page, line, cell, printed } = finding;
  const value = { catalog, page: finding.value_page, line: finding.value_line, cell: finding.value_cell, printed };
  if (value.line && value.line === line && value.page === page) return sourceLine(value);
  const own = sourceLine({ catalog, page, line, cell, printed: parts[finding.part]?.designation });
  return [own, value.line ? sourceLine(value) : null];
}

const findingText = (finding) => [
  el("div", {}, finding.message),
  note([finding.rule, finding.quantity].filter(Boolean).join(" · ")),
  findingSource(finding),
];
