// One part in a dialog: its traits, its findings, and each value with its source.

const HOW = {
  printed: "Read where it is printed",
  carried: "Carried from a merged cell",
  realigned: "Realigned from another column or row",
  repaired: "Repaired by other evidence",
  corrected: "Corrected by the sidecar",
  derived: "Derived by a footnote's factor",
};
const dialog = byId("part");
dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());

const partLink = (part) =>
  el("button", { type: "button", class: "link", onclick: () => openPart(part) }, part.designation);
const swatch = (kind) => el("i", { class: `swatch ${kind}` });

function valueTable(part, values) {
  const doubted = new Set(
    findingsOf(part)
      .filter(isDoubt)
      .map((finding) => finding.quantity),
  );
  const meaning = (value) => quantities.get(value.quantity);
  const columns = [
    {
      title: "Quantity",
      cell: (value) => el("span", { title: meaning(value).description }, quantityName(value.quantity)),
    },
    {
      title: "Value",
      class: "number",
      cell: (value) => el(doubted.has(value.quantity) ? "mark" : "span", {}, value.text ?? number(value.value)),
    },
    { title: "Unit", cell: (value) => meaning(value).unit },
    {
      title: "Printed",
      cell: (value) => [
        el("code", {}, value.printed),
        value.twin_printed && note(`also ${value.twin_printed} ${value.twin_unit ?? ""}`),
      ],
    },
    {
      title: "How",
      cell: (value) => [
        el("span", { title: HOW[value.how] }, swatch(value.how), value.how),
        value.evidence && note(value.evidence),
      ],
    },
    {
      title: "Source",
      class: "tight",
      cell: (value) =>
        el("button", { type: "button", class: "link", "aria-expanded": false, onclick: toggleSource }, place(value)),
    },
  ];
  const sourceRow = (value) =>
    el("tr", { hidden: "" }, el("td", { colspan: columns.length }, sourceLine({ catalog: part.catalog, ...value })));
  return grid(
    columns,
    el(
      "tbody",
      {},
      values.map((value) => [bodyRow(columns, value), sourceRow(value)]),
    ),
  );
}

function toggleSource({ target }) {
  const source = target.closest("tr").nextElementSibling;
  target.ariaExpanded = source.hidden;
  source.hidden = !source.hidden;
}

async function openPart(part) {
  const values = await valuesOf(part);
  const traits = registry.traits.filter((trait) => part[trait] !== null);
  const maker = catalogs.find(({ catalog }) => catalog === part.catalog).maker;
  const close = el("button", { type: "button", onclick: () => dialog.close() }, "Close");
  const content = [
    el("header", {}, el("h2", { id: "part-title" }, part.designation), badge(part.status), close),
    note([maker, words(part.family)].filter(Boolean).join(" · ")),
    el(
      "ul",
      { class: "traits" },
      traits.map((trait) => el("li", {}, `${words(trait)}: `, el("b", {}, shown(part[trait])))),
    ),
    sourceLine({ ...part, printed: part.designation }),
    findingsOf(part).map((finding) =>
      el("div", { class: "finding" }, badge(finding.severity), el("div", {}, findingText(finding))),
    ),
    valueTable(part, values),
  ];
  dialog.replaceChildren(el("article", {}, content));
  dialog.showModal();
}
