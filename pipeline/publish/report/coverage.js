// The totals, and what each catalog gave for each family.

const coverage = table("coverage");
const countOf = (rows, field, value) => rows.filter((row) => row[field] === value).length;

function showTotals() {
  const read = countOf(sourceTables, "outcome", "read");
  const flagged = countOf(parts, "status", "flagged");
  const totals = [
    ["Parts", parts.length, `with ${counted(sum(coverage, "values"), "value")}`],
    ["Flagged parts", flagged, `${((100 * flagged) / (parts.length || 1)).toFixed(1)} % of all`],
    [
      "Warnings",
      countOf(findings, "severity", "warning"),
      `and ${counted(countOf(findings, "severity", "error"), "error")}`,
    ],
    ["Unread tables", countOf(sourceTables, "outcome", "unread"), `beside ${number(read)} read`],
  ];
  const total = ([title, count, detail]) =>
    el("div", {}, el("dt", {}, title), el("dd", {}, number(count)), el("dd", { class: "note" }, detail));
  byId("totals").append(...totals.map(total));
  byId("source-count").textContent = counted(catalogs.length, "catalog");
  byId("version").textContent = table("meta")
    .map(({ name, value }) => `${shown(name)} ${value}`)
    .join(", ");
}

function howBar(counts) {
  const shares = Object.keys(HOW)
    .map((how) => [how, counts.find((row) => row.how === how)?.values])
    .filter(([, values]) => values);
  const label = shares.map(([how, values]) => `${number(values)} ${how}`).join(", ");
  const segments = shares.map(([how, values]) => el("i", { class: how, style: `flex-grow: ${values}` }));
  return el("div", { class: "bar", role: "img", title: label, "aria-label": label }, segments);
}

const COVERAGE_COLUMNS = [
  { title: "Family", class: "family", cell: ({ family }) => words(family) },
  numberColumn("Parts", ({ members }) => members.length),
  numberColumn("Flagged", ({ members }) => countOf(members, "status", "flagged")),
  {
    title: "Main values",
    class: "number",
    cell: ({ members, counts }) => percent(sum(counts, "expected_values"), members.length * counts[0]?.expected_each),
  },
  {
    title: "With mass",
    class: "number",
    cell: ({ members, counts }) => percent(sum(counts, "masses"), members.length),
  },
  numberColumn("All values", ({ counts }) => sum(counts, "values")),
  { title: "How they were read", class: "how", cell: ({ counts }) => howBar(counts) },
];

function catalogCard({ catalog, maker, title, edition, file, sha256 }) {
  const own = (rows) => rows.filter((row) => row.catalog === catalog);
  const families = [...Map.groupBy(own(parts), (part) => part.family)]
    .map(([family, members]) => ({ family, members, counts: own(coverage).filter((row) => row.family === family) }))
    .sort((a, b) => b.members.length - a.members.length);
  const tables = ["read", "ignored", "unread"].map(
    (outcome) => `${countOf(own(sourceTables), "outcome", outcome)} ${outcome}`,
  );
  return el(
    "div",
    { class: "card" },
    el("h3", {}, catalog, " ", el("span", { class: "note" }, [maker, title, edition].filter(Boolean).join(" · "))),
    families.length > 0 &&
      grid(
        COVERAGE_COLUMNS,
        el(
          "tbody",
          {},
          families.map((row) => bodyRow(COVERAGE_COLUMNS, row)),
        ),
      ),
    el(
      "div",
      { class: "note facts" },
      el("span", {}, `${counted(own(parts).length, "part")}. Tables: ${tables.join(", ")}.`),
      el("span", { title: sha256 }, `${file}, SHA-256 ${sha256.slice(0, 12)}…`),
    ),
  );
}

showTotals();
byId("how-legend").append(
  ...Object.entries(HOW).map(([how, meaning]) => el("li", { title: meaning }, swatch(how), how)),
);
byId("coverage").append(...catalogs.map(catalogCard));
