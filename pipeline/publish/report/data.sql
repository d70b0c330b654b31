-- What the page shows. Parts are numbered by `id`, their row in report_parts.

CREATE TEMP TABLE report_parts AS
SELECT
    row_number() OVER (ORDER BY catalog, page, line, part_key) - 1 AS id,
    id // 500 AS batch,
    catalog, part_key, designation, family, status, page, line,
    COLUMNS(lambda name: name IN getvariable('traits')),
    bore_mm, stud_diameter_mm, outer_diameter_mm, width_mm, mass_g,
    coalesce(dynamic_radial_n, dynamic_axial_n) AS dynamic_n,
    coalesce(static_radial_n, static_axial_n) AS static_n,
    round(if(dynamic_radial_n IS NULL, formula_dynamic_axial_n, formula_dynamic_radial_n), 1) AS formula_n,
    round(solid_mass_g, 4) AS solid_mass_g
FROM parts
LEFT JOIN estimates USING (catalog, part_key)
ORDER BY id;

CREATE TEMP TABLE report_values AS
SELECT batch, id AS part, quantity, value, text, printed, v.page, v.line, cell, how, evidence, twin_printed, twin_unit
FROM part_values v
JOIN report_parts USING (catalog, part_key);

CREATE TEMP VIEW report_coverage AS
SELECT
    catalog, family, how,
    count(*) AS "values",
    count_if(quantity IN expects) AS expected_values,
    count_if(quantity = 'mass_g') AS masses,
    any_value(len(expects)) AS expected_each
FROM part_values
JOIN report_parts USING (catalog, part_key)
JOIN (SELECT unnest(getvariable('expected'), max_depth := 2)) USING (family)
GROUP BY ALL
ORDER BY ALL;

-- A finding about a value is shown on the line and in the cell that the value was read from.
CREATE TEMP VIEW report_findings AS
SELECT
    catalog, p.id AS part, part_key, quantity, rule, severity, message,
    if(f.line IS NULL, coalesce(v.page, f.page, p.page), f.page) AS page,
    coalesce(f.line, v.line, p.line) AS line,
    f.cell,
    v.page AS value_page, v.line AS value_line, v.cell AS value_cell, v.printed
FROM findings f
LEFT JOIN report_parts p USING (catalog, part_key)
LEFT JOIN part_values v USING (catalog, part_key, quantity)
ORDER BY list_position(['error', 'warning', 'info'], severity), catalog, f.page, f.line, part_key, quantity, rule, message;

CREATE TEMP VIEW report_meta AS FROM meta ORDER BY ALL;
CREATE TEMP VIEW report_catalogs AS FROM catalogs ORDER BY catalog;
CREATE TEMP VIEW report_quantities AS FROM quantities ORDER BY quantity;
CREATE TEMP VIEW report_source_tables AS FROM source_tables ORDER BY catalog, page, first_line;
CREATE TEMP VIEW report_source_lines AS FROM source_lines ORDER BY catalog, page, line;
