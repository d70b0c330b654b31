-- Where each part sits, and the tolerances, clearances and fits that its maker gives for it.

-- One row per part and seat. contact says what meets the seat:
--   ring    an inner or outer ring          stud   the stud of a cam follower, in its hole
--   rollers rollers that run on the shaft   guide  the bore or the rim of a thrust part
--   cup     a drawn cup, or its rollers     cage   the rollers of a cage assembly
CREATE VIEW _seats AS
WITH contacts AS (
    SELECT *, CASE
            WHEN family IN ('needle_thrust', 'thrust_washer') THEN 'guide'
            WHEN family = 'needle_cage' THEN 'cage'
            WHEN family = 'cam_follower' THEN CASE seat WHEN 'housing' THEN 'stud' END
            WHEN family IN ('loose_roller', 'end_washer') THEN NULL
            WHEN family IN ('inner_ring', 'roller_follower') AND seat = 'housing' THEN NULL
            WHEN family = 'drawn_cup' AND (seat = 'housing' OR has_inner_ring IS NOT true) THEN 'cup'
            WHEN seat = 'shaft' AND NOT has_inner_ring AND family <> 'inner_ring' THEN 'rollers'
            WHEN seat = 'shaft' AND has_inner_ring IS NULL
                AND family IN ('machined_ring', 'combined', 'roller_follower') THEN NULL
            ELSE 'ring' END AS contact,
        CASE WHEN seat = 'shaft' THEN bore_mm WHEN family = 'cam_follower' THEN stud_diameter_mm
            ELSE outer_diameter_mm END AS nominal_mm
    FROM parts, (VALUES ('shaft'), ('housing')) seats(seat)
)
SELECT * FROM contacts WHERE contact IS NOT NULL AND nominal_mm > 0;

-- Whether a technical table in a catalog's section is about a family. The general section is about machined rings.
CREATE MACRO _is_about(section, family) AS CASE
    WHEN section IS NULL THEN family IN ('machined_ring', 'inner_ring', 'combined')
    ELSE section = family OR section = 'needle_thrust' AND family = 'thrust_washer'
        OR section = 'machined_ring' AND family = 'inner_ring'
END;

-- Whether the row t of a technical table covers the type and the size of the part p.
CREATE MACRO _covers(t, p) AS
    starts_with(p.part_key, coalesce(t.type_code, ''))
    AND _in_range(
        CASE t.size_of WHEN 'outer_diameter' THEN p.outer_diameter_mm ELSE coalesce(p.bore_mm, p.stud_diameter_mm) END,
        t.over_mm, t.upto_mm);

-- The size number in a designation, with a dash number as hundredths: 12.01 for CF12-1.
CREATE MACRO _size_number(part_key) AS
    TRY_CAST(regexp_extract(part_key, '\d+(\.\d+)?') AS DOUBLE)
    + coalesce(TRY_CAST(regexp_extract(part_key, '^\D*\d+-(\d)', 1) AS DOUBLE), 0) / 100;

-- The limit deviations of the bearing at each seat, by precision class ('0' is normal): from the maker's tables, else
-- as printed beside the part, else from the standard.
CREATE VIEW _ring_limits AS
WITH tabled AS (
    SELECT m.catalog, m.family, is_borrowed, t.* EXCLUDE (catalog, family), _place(t.catalog, t.page, t.line) AS source,
        CASE t.feature WHEN 'bore' THEN 'shaft' ELSE 'housing' END AS seat,
        CASE WHEN m.family IN ('needle_thrust', 'thrust_washer') THEN 'guide' WHEN t.ring = 'stud' THEN 'stud'
            WHEN (t.ring, t.feature) IN (('inner', 'bore'), ('outer', 'outer_diameter')) THEN 'ring'
            WHEN t.ring = 'roller_set' THEN 'rollers' END AS contact
    FROM _maker_tables m JOIN ring_tolerances t ON t.catalog = m.source_catalog
    WHERE t.status = 'ok' AND t.feature IN ('bore', 'outer_diameter') AND CASE
        WHEN m.family IN ('needle_thrust', 'thrust_washer')
            THEN _is_about(t.family, m.family) AND NOT is_borrowed
                AND (t.ring = 'washer') = (m.family = 'thrust_washer')
        ELSE _is_about(t.family, m.family)
            OR (m.family = 'roller_follower' AND t.family IS NULL AND t.ring = 'roller_set') END
), offered AS (
    SELECT p.catalog, p.part_key, p.seat, coalesce(t.precision_class, '0') AS precision_class,
        coalesce(t.upper_um, iso.upper_um) AS upper_um, coalesce(t.lower_um, iso.lower_um) AS lower_um, t.source,
        [1, -length(coalesce(t.type_code, '')), is_borrowed::INTEGER, t.line] AS preference
    FROM _seats p JOIN tabled t USING (catalog, family, seat, contact)
    LEFT JOIN iso_limits iso
        ON iso.tolerance_class = t.tolerance_class AND _in_range(nominal_mm, iso.over_mm, iso.upto_mm)
    WHERE _covers(t, p)
        -- A table that names neither a unit system nor a type is for metric parts.
        AND coalesce(t.unit_system = coalesce(p.unit_system, 'metric'),
            t.type_code IS NOT NULL OR p.unit_system IS DISTINCT FROM 'inch')
    UNION ALL
    SELECT catalog, part_key, seat, '0',
        CASE WHEN seat = 'shaft' THEN bore_upper_um WHEN contact = 'stud' THEN stud_upper_um
            ELSE outer_diameter_upper_um END,
        CASE WHEN seat = 'shaft' THEN bore_lower_um WHEN contact = 'stud' THEN stud_lower_um
            ELSE outer_diameter_lower_um END,
        _place(catalog, page, line), [2]
    FROM _seats
    WHERE contact NOT IN ('cup', 'cage')
    UNION ALL
    SELECT p.catalog, p.part_key, p.seat, t.precision_class, 0, t.lower_um, 'ISO 492', [3]
    FROM _seats p JOIN _iso_ring_tolerances t ON t.seat = p.seat AND t.is_tapered = (p.family = 'tapered_roller')
    WHERE contact = 'ring' AND p.unit_system IS DISTINCT FROM 'inch'
        AND p.family NOT IN ('roller_follower', 'drawn_cup')
        AND _in_range(nominal_mm, t.over_mm, t.upto_mm)
    UNION ALL
    SELECT p.catalog, p.part_key, p.seat, '0', t.upper_um, t.lower_um, 'ISO 1206 (F6)', [3]
    FROM _seats p JOIN iso_limits t ON t.tolerance_class = 'F6' AND _in_range(nominal_mm, t.over_mm, t.upto_mm)
    WHERE contact = 'rollers' AND p.family = 'machined_ring' AND p.unit_system IS DISTINCT FROM 'inch'
), gauged AS (
    -- The roller set bore of a cup or a cage follows the housing: these are its limits in one of the nominal size.
    -- A J among the letters after the size marks a cup of ISO design, which has gauges of its own.
    -- An inch cup's ring gauge depends on its outside diameter alone, so one that slid to another row still serves.
    SELECT p.catalog, p.part_key, p.seat, '0' AS precision_class,
        round(1000 * (mounted_cup_bore_mm(g.bore_max_mm, r.ring_gauge_mm, outer_mm) - p.bore_mm), 1) AS upper_um,
        round(1000 * (mounted_cup_bore_mm(g.bore_min_mm, r.ring_gauge_mm, outer_mm) - p.bore_mm), 1) AS lower_um,
        'gauges, ' || _place(g.catalog, g.page, g.line) || coalesce(' and ' || nullif(r.line, g.line), '') AS source,
        r.line <> g.line OR g.status <> 'ok' AS is_doubtful, [abs(r.line - g.line), g.line] AS preference
    FROM (SELECT *, outer_diameter_mm AS outer_mm FROM _seats WHERE contact = 'cup' AND seat = 'shaft') p
    JOIN cup_gauges g ON g.catalog = p.catalog AND abs(g.bore_mm - p.bore_mm) < 0.003
        AND g.design = CASE WHEN regexp_matches(p.part_key, '\d[A-Z]?J') THEN 'iso' ELSE 'maker' END
    JOIN cup_gauges r ON r.catalog = g.catalog AND abs(r.line - g.line) <= 3
    WHERE r.ring_gauge_mm - outer_mm BETWEEN -0.05 AND 0.02 AND (p.unit_system = 'inch' OR NOT is_doubtful)
    UNION ALL
    SELECT p.catalog, p.part_key, p.seat, '0', -2 * g.lower_um, -2 * g.upper_um, g.source, false, [1]
    FROM _seats p JOIN (
        SELECT catalog, max(upper_um) AS upper_um, min(lower_um) AS lower_um,
            'roller gauges, ' || _table_place(catalog, page, line) AS source
        FROM roller_grades WHERE feature = 'diameter' AND grade IS NOT NULL AND status = 'ok' GROUP BY catalog
    ) g USING (catalog)
    WHERE p.contact = 'cage' AND p.seat = 'shaft'
)
SELECT * EXCLUDE (preference)
FROM (SELECT *, false AS is_doubtful FROM offered UNION ALL BY NAME FROM gauged)
WHERE upper_um >= lower_um
QUALIFY row_number() OVER (PARTITION BY catalog, part_key, seat, precision_class ORDER BY preference, source) = 1;

-- The radial clearances that a part with an inner ring or a stud is made with: the maker's, else the standard's.
CREATE MACRO _part_clearances(part) AS TABLE
WITH offered AS (
    SELECT coalesce(t.clearance_class, 'CN') AS clearance_class, t.min_um, t.max_um,
        _place(t.catalog, t.page, t.line) AS source, false AS is_standard,
        [-length(coalesce(t.type_code, '')), is_borrowed::INTEGER, t.line] AS preference
    FROM find_part(part) p JOIN _maker_tables m USING (catalog, family)
        JOIN clearances t ON t.catalog = m.source_catalog
    WHERE t.status = 'ok' AND t.application IS NULL AND _is_about(t.family, p.family) AND _covers(t, p)
        AND coalesce(_size_number(p.part_key) BETWEEN t.code_from - 0.001 AND t.code_to + 0.001, t.code_from IS NULL)
    UNION ALL
    SELECT t.clearance_class, t.min_um, t.max_um, 'ISO 5753-1', true, [0]
    FROM find_part(part) p JOIN families f USING (family) JOIN _iso_clearances t USING (rolling_element)
    WHERE p.family IN ('deep_groove_ball', 'cylindrical_roller', 'machined_ring')
        AND _in_range(p.bore_mm, t.over_mm, t.upto_mm)
)
SELECT clearance_class, min_um, max_um, source
FROM offered
QUALIFY rank() OVER (ORDER BY is_standard) = 1
    AND row_number() OVER (PARTITION BY clearance_class ORDER BY is_standard, preference, source) = 1;

-- A tolerance class in the letter case of its seat: lower on a shaft, capitals in a housing.
CREATE MACRO _cased(tolerance_class, seat) AS
    CASE seat WHEN 'shaft' THEN lower(tolerance_class) ELSE upper(tolerance_class) END;

-- The maker's recommended fits that are for each part, with the seat's limit deviations. A doubted row stays, as no
-- standard stands in for advice, unless its class is none for the seat.
CREATE VIEW _part_recommendations AS
WITH tabled AS (
    -- DISTINCT makes the planner narrow these rows by family before it joins them to all the parts.
    SELECT DISTINCT m.catalog, m.family, is_borrowed, t.* EXCLUDE (catalog, family), t.family IS NULL AS is_general,
        t.catalog AS source_catalog
    FROM _maker_tables m JOIN recommended_fits t ON t.catalog = m.source_catalog
    WHERE _is_about(t.family, m.family) AND coalesce(t.tolerance_class = _cased(t.tolerance_class, t.seat), true)
), applying AS (
    SELECT t.*, p.part_key, p.contact, p.nominal_mm
    FROM _seats p JOIN tabled t USING (catalog, family, seat)
    WHERE _covers(t, p) AND coalesce(t.unit_system = coalesce(p.unit_system, 'metric'), true)
        AND coalesce(t.has_inner_ring = (p.family = 'inner_ring' OR p.has_inner_ring), t.has_inner_ring IS NULL)
    QUALIFY rank() OVER (PARTITION BY p.catalog, p.part_key, p.seat, p.contact
        ORDER BY is_general, length(coalesce(t.type_code, '')) DESC, is_borrowed, source_catalog) = 1
)
SELECT a.catalog, a.part_key, a.seat, a.contact, a.load_case, a.load, a.condition, a.clearance_class,
    a.precision_class, a.tolerance_class, coalesce(iso.upper_um, a.upper_um) AS upper_um,
    coalesce(iso.lower_um, a.lower_um) AS lower_um, a.description, a.status, a.source_catalog, a.page, a.line,
    [a.line, a.cell] AS position
FROM applying a LEFT JOIN iso_limits iso
    ON iso.tolerance_class = a.tolerance_class AND _in_range(nominal_mm, iso.over_mm, iso.upto_mm);
