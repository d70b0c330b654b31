-- Parts of different makers that may stand in for each other, and the makers' ratings of one bearing.

-- A size to 0.01 mm. A half goes up: with round alone, 28.575 is 28.57 in some clients and 28.58 in others.
CREATE MACRO _hundredths(mm) AS round(mm + 1e-9, 2);

-- Every part with the names that it is matched by. A catalog with no maker counts as one.
CREATE MACRO _matched_parts() AS TABLE
SELECT *, lower(coalesce(maker, catalog)) AS maker_key,
    coalesce(dynamic_radial_n, dynamic_axial_n) AS dynamic_n, coalesce(static_radial_n, static_axial_n) AS static_n,
    CASE WHEN coalesce(bore_mm, stud_diameter_mm, CASE WHEN family = 'loose_roller' THEN 0 END) + outer_diameter_mm
            + width_mm > 0
        THEN replace(concat_ws('x', _hundredths(bore_mm), _hundredths(stud_diameter_mm),
            _hundredths(outer_diameter_mm), _hundredths(width_mm) || 'x'), '.0x', 'x')[:-2]
    END AS sizes
FROM parts;

-- Each part as an exchange sees it. A designation that names no class, set or taper means the normal form.
CREATE MACRO _forms() AS TABLE
SELECT p.* REPLACE (
        coalesce(clearance_class, 'CN') AS clearance_class, coalesce(precision_class, '0') AS precision_class,
        coalesce(arrangement, 'single') AS arrangement, coalesce(four_point, false) AS four_point,
        coalesce(tapered_bore, false) AS tapered_bore, coalesce(snap_ring, 'none') AS snap_ring,
        coalesce(eccentricity_mm > 0, eccentric, false) AS eccentric,
        coalesce(oil_hole, lubrication_hole_position_mm > 0) AS oil_hole,
        coalesce(double_row, row_count = 2) AS double_row,
        coalesce(contact_angle_deg, CASE WHEN family = 'tapered_roller' THEN degrees(atan(factor_e / 1.5)) END)
            AS contact_angle_deg),
    -- Only the numbers of a thread count: 1/2 - 20 is 1/2x20 UNF.
    CASE WHEN thread IS NOT NULL THEN regexp_extract_all(thread, '\d+(?:[./]\d+)?')::TEXT END AS thread_size,
    -- A stud is plain if its series has no thread in a catalog that prints threads.
    CASE WHEN thread IS NOT NULL OR has_thread THEN true WHEN prints_threads THEN false END AS is_threaded,
    -- Followers with two rows have guided cylindrical rollers, the others needles.
    CASE WHEN family IN ('cam_follower', 'roller_follower') THEN p.double_row IS true END AS has_cylindrical_rollers,
    CASE WHEN family = 'cylindrical_roller' THEN nullif(regexp_extract(p.series, '^[A-Z]+'), '') END AS ribs,
    -- Letters before a ball bearing's number are the maker's own code: for its steel, a filling slot or its locking.
    CASE WHEN family LIKE '%ball' OR family = 'roller_thrust' THEN regexp_extract(part_key, '^[A-Z]*') END AS prefix
FROM _matched_parts() p
LEFT JOIN (  -- no CTE, which DuckDB 1.4.0 and 1.4.1 cannot find in a stored macro
    SELECT catalog, series, bool_or(thread IS NOT NULL) AS has_thread,
        bool_or(has_thread) OVER (PARTITION BY catalog) AS prints_threads
    FROM parts WHERE family = 'cam_follower' GROUP BY catalog, series
) t ON t.catalog = p.catalog AND t.series IS NOT DISTINCT FROM p.series
WHERE sizes IS NOT NULL;

-- The makers of each size in pairs. They stand in a ring, in the order of the alphabet.
CREATE VIEW _maker_pairs AS
WITH makers AS (
    SELECT family, sizes, maker_key, row_number() OVER (size ORDER BY maker_key) AS place, count(*) OVER size AS places
    FROM _matched_parts() WHERE sizes IS NOT NULL GROUP BY family, sizes, maker_key
    WINDOW size AS (PARTITION BY family, sizes)
)
SELECT family, sizes, a.maker_key, b.maker_key AS other_maker_key,
    abs(a.place - b.place) IN (1, a.places - 1) AS are_neighbours
FROM makers a JOIN makers b USING (family, sizes)
WHERE a.place <> b.place;

-- The name, if both values are known and differ.
CREATE MACRO _if_different(name, a, b) AS CASE WHEN a <> b THEN name END;

-- The name, if two numbers lie further apart than the slack.
CREATE MACRO _if_apart(name, a, b, slack) AS CASE WHEN abs(a - b) > slack THEN name END;

-- The name, if just one of two values is known.
CREATE MACRO _if_one_unknown(name, a, b) AS CASE WHEN (a IS NULL) <> (b IS NULL) THEN name END;

-- Each pair of parts that may stand in for each other, with what sets them apart.
CREATE MACRO _equivalents() AS TABLE
SELECT a.catalog, a.part_key, a.maker, a.designation, a.family, a.bore_mm, a.outer_diameter_mm, a.width_mm,
    a.dynamic_n, a.static_n, a.status,
    b.catalog AS other_catalog, b.part_key AS other_part_key, b.maker AS other_maker,
    b.designation AS other_designation, b.dynamic_n AS other_dynamic_n, b.static_n AS other_static_n,
    b.status AS other_status,
    nullif(concat_ws(', ',
        _if_different('sealing', a.sealing, b.sealing),
        _if_different('full_complement', a.full_complement, b.full_complement),
        _if_different('stainless', a.stainless, b.stainless),
        _if_different('double_row', a.double_row, b.double_row),
        _if_different('separable', a.separable, b.separable),
        _if_different('rolling_element', a.has_cylindrical_rollers, b.has_cylindrical_rollers),
        coalesce(_if_different('eccentricity', a.eccentric, b.eccentric),
            _if_different('eccentricity', a.eccentricity_mm, b.eccentricity_mm)),
        _if_different('thread', a.is_threaded, b.is_threaded),
        _if_different('tap_thread', a.tap_thread IS NULL, b.tap_thread IS NULL),
        _if_different('oil_hole', a.oil_hole, b.oil_hole),
        _if_different('snap_ring', a.snap_ring, b.snap_ring),
        coalesce(_if_different('tapered_bore', a.tapered_bore, b.tapered_bore),
            _if_different('bore_taper', a.bore_taper, b.bore_taper)),
        _if_different('arrangement', a.arrangement, b.arrangement),
        _if_different('four_point', a.four_point, b.four_point),
        -- Makers' angles for one design scatter by 2°; the nearest designs, 12° and 15°, are 3° apart.
        _if_apart('contact_angle', a.contact_angle_deg, b.contact_angle_deg, 2.5),
        CASE WHEN a.family IN ('tapered_roller', 'thrust_ball', 'roller_thrust')
            THEN _if_different('dimension_series', a.dimension_series, b.dimension_series) END,
        _if_different('ribs', a.ribs, b.ribs),
        _if_different('thrust_directions', a.thrust_directions, b.thrust_directions),
        _if_different('clearance_class', a.clearance_class, b.clearance_class),
        _if_different('precision_class', a.precision_class, b.precision_class),
        -- Sizes that are converted from inches are rounded by up to 0.05 mm, and a stud's lengths to half a millimetre.
        _if_apart('inner_ring_width', a.inner_ring_width_mm, b.inner_ring_width_mm, 0.051),
        _if_apart('outer_ring_width', a.outer_ring_width_mm, b.outer_ring_width_mm, 0.051),
        _if_apart('flange_diameter', a.flange_diameter_mm, b.flange_diameter_mm, 0.051),
        _if_apart('flange_width', a.flange_width_mm, b.flange_width_mm, 0.051),
        _if_apart('stud_length', a.stud_length_mm, b.stud_length_mm, 0.5),
        _if_apart('overall_length', a.overall_length_mm, b.overall_length_mm, 0.5)
    ), '') AS differences,
    nullif(concat_ws(', ',
        _if_one_unknown('sealing', a.sealing, b.sealing),
        _if_one_unknown('has_inner_ring', a.has_inner_ring, b.has_inner_ring),
        _if_one_unknown('closed_end', a.closed_end, b.closed_end),
        _if_one_unknown('crowned', a.crowned, b.crowned),
        _if_one_unknown('thread', a.is_threaded, b.is_threaded),
        _if_one_unknown('oil_hole', a.oil_hole, b.oil_hole),
        _if_one_unknown('contact_angle', a.contact_angle_deg, b.contact_angle_deg),
        _if_one_unknown('ribs', a.ribs, b.ribs),
        _if_different('prefix', a.prefix, b.prefix)
    ), '') AS unchecked,
    are_neighbours
FROM _forms() a JOIN _maker_pairs m USING (family, sizes, maker_key)
JOIN _forms() b ON b.family = m.family AND b.sizes = m.sizes AND b.maker_key = m.other_maker_key
WHERE coalesce(a.has_inner_ring = b.has_inner_ring, true) AND coalesce(a.crowned = b.crowned, true)
    AND coalesce(a.closed_end = b.closed_end, true) AND coalesce(a.flanged = b.flanged, true)
    AND coalesce(a.thread_size = b.thread_size, true);

CREATE VIEW part_equivalents AS SELECT * EXCLUDE (are_neighbours) FROM _equivalents();

-- All pairs grow with the square of the makers. These grow in step with them, and still link every maker of a size.
CREATE MACRO _neighbouring_equivalents() AS TABLE
SELECT * EXCLUDE (are_neighbours) FROM _equivalents() WHERE are_neighbours;

CREATE VIEW maker_ratings AS
WITH rated AS (
    SELECT catalog, part_key, maker, maker_key, designation, family, dynamic_n, static_n, fatigue_limit_n, mass_g,
        status, family || ' ' || coalesce(series, part_key) || ' ' || sizes AS own_name
    FROM _matched_parts() WHERE coalesce(dynamic_n, static_n) > 0
), names AS (
    -- A designation keeps to one bearing, even where a catalog lacks or misprints a size: that which most give it.
    SELECT family, part_key,
        coalesce(first(own_name ORDER BY own_name IS NULL, votes DESC, own_name), family || ' ' || part_key) AS bearing
    FROM (SELECT family, part_key, own_name, count(*) AS votes FROM rated GROUP BY ALL)
    GROUP BY family, part_key
), named AS (
    FROM rated JOIN names USING (family, part_key)
), medians AS (
    SELECT bearing, count(*)::INTEGER AS maker_count, median(dynamic_n) AS dynamic_median,
        median(static_n) AS static_median
    FROM (
        SELECT bearing, maker_key, median(dynamic_n) AS dynamic_n, median(static_n) AS static_n FROM named GROUP BY ALL
    )
    GROUP BY bearing
)
SELECT bearing, catalog, part_key, maker, designation, dynamic_n, static_n, fatigue_limit_n, mass_g, maker_count,
    round(dynamic_n / nullif(dynamic_median, 0), 3) AS dynamic_ratio,
    round(static_n / nullif(static_median, 0), 3) AS static_ratio, status
FROM named JOIN medians USING (bearing)
WHERE maker_count > 1;
