// The data embedded in the page, and how its names and numbers are written.

const embedded = (name) => JSON.parse(document.getElementById(`data-${name}`).textContent);

/** Rows from a table stored as a list for each column; an empty table has null lists. */
function toRows(lists) {
  const columns = Object.entries(lists);
  const blank = Object.fromEntries(columns.map(([name]) => [name, null]));
  return (columns.at(-1)[1] ?? []).map((_, index) => {
    const row = { ...blank };
    for (const [name, list] of columns) row[name] = list[index];
    return row;
  });
}

const table = (name) => toRows(embedded(name));
const registry = embedded("registry");
const catalogs = table("catalogs");
const parts = table("parts");
const findings = table("findings");
const sourceTables = table("source_tables");
const quantities = new Map(table("quantities").map((row) => [row.quantity, row]));
const findingsByPart = Map.groupBy(findings, (finding) => finding.part);
const linesByCatalog = Map.groupBy(table("source_lines"), (row) => row.catalog);

const findingsOf = (part) => findingsByPart.get(part.id) ?? [];
const isDoubt = (finding) => finding.severity !== "info";
const lineText = ({ catalog, page, line }) =>
  linesByCatalog.get(catalog)?.find((row) => row.line === line && row.page === page)?.text;

async function valuesOf(part) {
  const packed = embedded(`values-${part.batch}`);
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const rank = (value) => registry.quantities.indexOf(value.quantity);
  return toRows(await new Response(stream).json())
    .filter((value) => value.part === part.id)
    .sort((a, b) => rank(a) - rank(b));
}

/** Typed text in the form of part_key, so that case and spacing do not matter. */
const toPartKey = (text) => text.replace(/\s/g, "").toUpperCase().replaceAll(",", ".").replaceAll("×", "X");

const NUMBER = new Intl.NumberFormat("en", { maximumSignificantDigits: 9 });
const ROUNDED = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const number = (value) => (value === null ? "" : NUMBER.format(value));
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
// Rounded down: 100 % means that nothing is missing.
const percent = (share, whole) => `${Math.floor((1000 * share) / (whole || 1)) / 10} %`;
const words = (name) => name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
const shown = (value) => (typeof value === "boolean" ? (value ? "yes" : "no") : value.replaceAll("_", " "));
const quantityName = (name) => words(quantities.get(name)?.unit ? name.replace(/_[^_]+$/, "") : name);
const place = ({ page, line }) => [page && `page ${page}`, line && `line ${line}`].filter(Boolean).join(", ");
const sum = (rows, field) => rows.reduce((total, row) => total + row[field], 0);
