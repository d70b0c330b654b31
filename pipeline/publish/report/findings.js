// The findings, and the tables that were not read.

const asIs = { label: (name) => name };

function showFindings() {
  const columns = [
    { title: "Severity", class: "tight", cell: (finding) => badge(finding.severity) },
    {
      title: "Part",
      class: "subject",
      cell: (finding) => (finding.part === null ? finding.part_key : partLink(parts[finding.part])),
    },
    { title: "Finding and source line", cell: findingText },
  ];
  const list = pagedTable(columns, "finding", 10);
  const search = searchFilter("Search", "Part or words", (text) => {
    const [key, lower] = [toPartKey(text), text.toLowerCase()];
    return (finding) => finding.part_key?.includes(key) || finding.message.toLowerCase().includes(lower);
  });
  const choices = ["severity", "catalog", "rule", "quantity"].map((field) => choiceFilter(findings, field, asIs));
  byId("findings").append(
    el("div", { class: "card" }, filterForm(findings, [search, ...choices], list.show), list.element),
  );
}

function showUnreadTables() {
  const start = ({ catalog, page, first_line }) => sourceLine({ catalog, page, line: first_line });
  const columns = [
    { title: "Kind", class: "subject", cell: (row) => words(row.kind) },
    { title: "Lines", class: "tight", cell: (row) => `${row.first_line}–${row.last_line}` },
    { title: "Reason and first line", cell: (row) => [el("div", {}, row.reason), start(row)] },
  ];
  const list = pagedTable(columns, "table", 10);
  const filters = [
    choiceFilter(sourceTables, "outcome", { initial: "unread" }),
    choiceFilter(sourceTables, "catalog", asIs),
  ];
  byId("tables").append(el("div", { class: "card" }, filterForm(sourceTables, filters, list.show), list.element));
}

showFindings();
showUnreadTables();
