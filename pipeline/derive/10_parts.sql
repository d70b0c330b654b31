-- Finding a part, and what is known about its values.

-- The row of parts for a designation in any case or spacing, or for 'catalog:designation'.
-- An ambiguous designation raises an error that lists the choices, an unknown one an error with near matches.
CREATE MACRO find_part(part) AS TABLE
WITH asked AS (
    SELECT lower(trim(regexp_extract(part::TEXT, '^(.*):', 1))) AS asked_catalog,
        translate(upper(regexp_replace(part::TEXT, '^.*:|[\s\p{Z}]', '', 'g')), ',×', '.X') AS asked_key
), candidates AS (
    SELECT catalog, part_key, catalog || ':' || designation AS full_name,
        part_key = asked_key AND asked_catalog IN ('', lower(catalog)) AS is_match,
        jaro_winkler_similarity(part_key, asked_key) AS likeness
    FROM catalog_parts, asked
), verdict AS (
    SELECT CASE count(*) FILTER (is_match)
        WHEN 1 THEN any_value({'catalog': catalog, 'part_key': part_key}) FILTER (is_match)
        WHEN 0 THEN error(concat('no part ', part, ' in the database', '; near matches: ' || _listed(
            (list(full_name ORDER BY likeness DESC, full_name) FILTER (likeness > 0.75))[:5])))
        ELSE error(part || ' is in more than one catalog; name one of '
            || string_agg(full_name, ', ' ORDER BY full_name) FILTER (is_match))
    END AS found
    FROM candidates
)
SELECT p.* FROM parts p JOIN verdict ON p.catalog = found.catalog AND p.part_key = found.part_key;

-- 'catalog:part_key' of a part.
CREATE MACRO _part_id(part) AS (SELECT catalog || ':' || part_key FROM find_part(part));

-- Where each value of a part stands. A value that was not simply printed says how it came.
CREATE MACRO _value_sources(part) AS TABLE
SELECT list({'quantity': quantity,
    'place': _place(catalog, v.page, v.line) || coalesce(' (' || nullif(how, 'printed') || ')', '')}) AS source_of
FROM part_values v JOIN find_part(part) USING (catalog, part_key);

-- The place of one quantity among those.
CREATE MACRO _source(source_of, name) AS [entry.place FOR entry IN source_of IF entry.quantity = name][1];

-- The warnings and errors of each flagged part.
CREATE VIEW _doubts AS
SELECT catalog, part_key, list({'quantity': quantity, 'message': message} ORDER BY quantity, message) AS doubts
FROM findings
WHERE severity <> 'info' AND part_key IS NOT NULL
GROUP BY catalog, part_key;

-- Warnings for the doubts about the whole part or about one of the quantities used.
CREATE MACRO _flagged_inputs(doubts, used) AS [
    coalesce(doubt.quantity, 'the part') || ' is flagged: ' || doubt.message
    FOR doubt IN coalesce(doubts, []) IF doubt.quantity IS NULL OR list_contains(used, doubt.quantity)
];

-- A note that names the other doubted quantities, or null.
CREATE MACRO _flagged_otherwise(doubts, used) AS
    'the part is flagged for ' || _listed(list_sort(list_distinct(
        [doubt.quantity FOR doubt IN doubts IF NOT list_contains(used, doubt.quantity)]
    ))) || ', which this result does not use';
