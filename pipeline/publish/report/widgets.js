// Elements, tables and filters. Text enters the page only as text nodes, never as markup.

const PAGE_SIZE = 20;
const byId = (id) => document.getElementById(id);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

const el = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
const badge = (kind) => el("span", { class: `badge ${kind}` }, kind);
const note = (...children) => el("div", { class: "note" }, children);

// A column is { title, cell(row), class?, sort?(row) }.
const numberColumn = (title, value) => ({ title, class: "number", cell: (row) => number(value(row)), sort: value });
const bodyRow = (columns, row) =>
  el(
    "tr",
    {},
    columns.map((column) => el("td", { class: column.class }, column.cell(row))),
  );

function grid(columns, body, heading = (column) => column.title) {
  const headers = columns.map((column) => el("th", { class: column.class, scope: "col" }, heading(column)));
  return el("div", { class: "scroll" }, el("table", {}, el("thead", {}, el("tr", {}, headers)), body));
}

/** Rows without a value come last in either direction. */
function sorted(rows, key, direction) {
  return rows
    .map((row) => [key(row), row])
    .sort(([a], [b]) => (a === null) - (b === null) || direction * ((a > b) - (a < b)))
    .map(([, row]) => row);
}

/** A table that draws one page of its rows, however many it has. */
function pagedTable(columns, noun, pageSize = PAGE_SIZE) {
  let rows = [];
  let start = 0;
  let order = null;
  const body = el("tbody");
  const status = el("span", { role: "status" });
  const turn = (label, step) => el("button", { type: "button", onclick: () => draw(start + step) }, label);
  const [previous, next] = [turn("Previous", -pageSize), turn("Next", pageSize)];
  const heading = (column) =>
    column.sort
      ? el("button", { type: "button", onclick: (event) => sortBy(column, event) }, column.title)
      : column.title;
  const frame = grid(columns, body, heading);

  function draw(first) {
    if (first < 0 || (first && first >= rows.length)) return;
    start = first;
    const page = rows.slice(start, start + pageSize);
    const range = rows.length > pageSize ? `${number(start + 1)}–${number(start + page.length)} of ` : "";
    body.replaceChildren(...page.map((row) => bodyRow(columns, row)));
    status.textContent = rows.length ? range + counted(rows.length, noun) : `No ${noun}s`;
    frame.hidden = !rows.length;
    previous.hidden = next.hidden = !range;
    // Not `disabled`, which would drop the keyboard's focus on the last page.
    previous.ariaDisabled = start === 0;
    next.ariaDisabled = start + pageSize >= rows.length;
  }

  function sortBy(column, event) {
    order = { column, direction: order?.column === column ? -order.direction : 1 };
    frame.querySelector("[aria-sort]")?.removeAttribute("aria-sort");
    event.target.closest("th").ariaSort = order.direction > 0 ? "ascending" : "descending";
    show(rows);
  }

  function show(newRows) {
    rows = order ? sorted(newRows, order.column.sort, order.direction) : newRows;
    draw(0);
  }

  return { element: el("div", {}, el("div", { class: "pager" }, status, previous, next), frame), show };
}

// A filter is { element, test() }: test gives a predicate for rows, or null while nothing is asked.
const labelled = (title, control) => el("label", {}, el("span", {}, title), control);

function choiceFilter(rows, field, { title = words(field), label = shown, initial } = {}) {
  const counts = new Map();
  for (const { [field]: value } of rows) if (value !== null) counts.set(value, (counts.get(value) ?? 0) + 1);
  const values = [...new Set([...counts.keys(), initial ?? []].flat())].sort();
  const options = values.map((value) => el("option", { value }, `${label(value)} (${number(counts.get(value) ?? 0)})`));
  const select = el("select", { name: field }, el("option", { value: "" }, "all"), options);
  if (initial) options[values.indexOf(initial)].defaultSelected = true;
  const test = () => {
    const chosen = values[select.selectedIndex - 1];
    return chosen === undefined ? null : (row) => row[field] === chosen;
  };
  return { element: values.length > 0 && labelled(title, select), test };
}

function searchFilter(title, placeholder, predicateFor) {
  const input = el("input", { type: "search", name: "search", placeholder, spellcheck: "false" });
  const text = () => input.value.trim();
  return { element: labelled(title, input), text, test: () => (text() ? predicateFor(text()) : null) };
}

function rangeFilter(title, field) {
  const bound = (end) =>
    el("input", {
      type: "number",
      step: "any",
      name: `${field}_${end}`,
      placeholder: end,
      "aria-label": `${title}, ${end}`,
    });
  const [from, to] = [bound("from"), bound("to")];
  const test = () => {
    if (!from.value && !to.value) return null;
    const [low, high] = [Number(from.value || -Infinity), Number(to.value || Infinity)];
    return (row) => row[field] !== null && row[field] >= low && row[field] <= high;
  };
  return { element: labelled(title, el("span", { class: "range" }, from, to)), test };
}

/** A form that hands the rows which pass its filters to `show`, now and at every change. */
function filterForm(rows, filters, show, folded = []) {
  const update = () => {
    const tests = [...filters, ...folded].map((filter) => filter.test()).filter(Boolean);
    show(rows.filter((row) => tests.every((test) => test(row))));
  };
  const controls = (group) => group.map((filter) => filter.element);
  update();
  return el(
    "form",
    // A form's fields are cleared only after its reset event.
    {
      autocomplete: "off",
      oninput: update,
      onreset: () => setTimeout(update),
      onsubmit: (event) => event.preventDefault(),
    },
    el("div", { class: "filters" }, controls(filters), filters.length > 1 && el("button", { type: "reset" }, "Reset")),
    folded.length > 0 &&
      el("details", {}, el("summary", {}, "More filters"), el("div", { class: "filters" }, controls(folded))),
  );
}
