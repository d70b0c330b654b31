-- The seats and the raceways of one part, as bearing_fit needs them.

-- Two numbers written as 'a/b', or null.
CREATE MACRO _pair(text) AS CASE WHEN regexp_full_match(text::TEXT, '[-+]?\d+(\.\d+)?/[-+]?\d+(\.\d+)?')
    THEN list_sort(string_split(text::TEXT, '/')::DOUBLE[]) END;

-- Each seat of a part with its limits: those of the class or the 'upper/lower' deviations given, else the recommended.
CREATE MACRO _chosen_seats(part, shaft, housing, rotating, radial_n, load, special, clearance, precision_class) AS TABLE
WITH advice AS MATERIALIZED (
    FROM recommend_fits(part, rotating := rotating, radial_n := radial_n, load := load, special := special,
        clearance := clearance, precision_class := precision_class)
), listed AS (
    SELECT seat, count(condition) = count(*) AS is_special, tolerance_class
        || CASE WHEN is_special THEN ' (' || string_agg(condition, ', ' ORDER BY condition) || ')' ELSE '' END AS entry
    FROM advice
    GROUP BY seat, tolerance_class
), asked AS (
    SELECT p.designation, g.seat, g.given, s.contact, s.nominal_mm,
        coalesce(g.given, a.tolerance_class) AS name,
        CASE WHEN g.given IS NULL THEN 'recommended' || coalesce(' (' || a.meant_for || ')', '') || ', ' || a.source
            ELSE 'given' END AS class_source,
        CASE WHEN g.given IS NULL THEN a.warning END AS class_warning,
        r.upper_um AS bearing_upper, r.lower_um AS bearing_lower, r.source AS bearing_source, r.is_doubtful
    FROM find_part(part) p
    CROSS JOIN (SELECT unnest(['shaft', 'housing']) AS seat,
        unnest([trim(shaft::TEXT), trim(housing::TEXT)]) AS given) g
    LEFT JOIN _seats s ON s.catalog = p.catalog AND s.part_key = p.part_key AND s.seat = g.seat
    LEFT JOIN _ring_limits r ON r.catalog = p.catalog AND r.part_key = p.part_key AND r.seat = g.seat
        AND r.precision_class = CASE WHEN s.contact = 'rollers' THEN '0' ELSE precision_class::TEXT END
    LEFT JOIN advice a ON a.seat = g.seat AND a.is_chosen
)
SELECT a.* EXCLUDE (given), coalesce(iso.upper_um, _pair(name)[2]) AS seat_upper,
    coalesce(iso.lower_um, _pair(name)[1]) AS seat_lower,
    (SELECT list(entry ORDER BY is_special, entry) FROM listed WHERE listed.seat = a.seat) AS recommended,
    CASE WHEN name IS NULL THEN NULL
        WHEN contact IS NULL THEN designation || ' has no ' || seat || ' seat, or its size is missing'
        WHEN _pair(name) IS NULL AND iso.upper_um IS NULL
            THEN 'unknown tolerance class ' || name || ' for a ' || seat || ' of ' || _mm(nominal_mm)
                || '; give an ISO 286 class such as ' || CASE seat WHEN 'shaft' THEN 'k5' ELSE 'J7' END
                || ', or deviations in µm such as +5/-3'
        WHEN name <> _cased(name, seat)
            THEN name || ' is no class for a ' || seat
                || ': shaft classes are in lower case, housing classes in capitals'
        WHEN given IS NOT NULL AND bearing_upper IS NULL AND NOT (seat = 'housing' AND contact IN ('cup', 'cage'))
            THEN 'no tolerance of precision class ' || precision_class || ' is known for ' || designation || ' at its '
                || seat || ' seat'
    END AS refusal
FROM asked a LEFT JOIN iso_limits iso ON iso.tolerance_class = name AND _in_range(nominal_mm, iso.over_mm, iso.upto_mm);

-- The raceway diameters of a radial bearing or an inner ring, other than a drawn cup: printed, else estimated from its
-- sizes or, for a follower, from its ratings.
CREATE MACRO _raceways(part) AS TABLE
WITH guessed AS (
    SELECT p.*,
        CASE WHEN family = 'inner_ring' THEN 'outer_diameter_mm'
            WHEN NOT has_inner_ring AND family <> 'cam_follower' THEN 'bore_mm' ELSE 'inner_raceway_mm' END AS di_name,
        CASE WHEN family = 'needle_cage' THEN 'outer_diameter_mm' ELSE 'outer_raceway_mm' END AS de_name,
        CASE di_name WHEN 'outer_diameter_mm' THEN outer_diameter_mm WHEN 'bore_mm' THEN bore_mm
            ELSE inner_raceway_mm END AS printed_di,
        CASE de_name WHEN 'outer_diameter_mm' THEN outer_diameter_mm ELSE outer_raceway_mm END AS printed_de,
        coalesce(printed_di, estimated_pitch_diameter_mm - estimated_element_diameter_mm) AS follower_di,
        (outer_diameter_mm - bore_mm) / CASE WHEN family = 'deep_groove_ball' THEN 5 ELSE 4 END AS ring_mm,
        CASE WHEN family IN ('cam_follower', 'roller_follower')
                THEN [follower_di, follower_di + 2 * estimated_element_diameter_mm]
            WHEN family = 'inner_ring' THEN NULL
            WHEN NOT has_inner_ring THEN [bore_mm, (outer_diameter_mm + bore_mm) / 2]
            ELSE [bore_mm + ring_mm, outer_diameter_mm - ring_mm] END AS guess
    FROM find_part(part) p LEFT JOIN estimates USING (catalog, part_key)
    WHERE family NOT IN ('drawn_cup', 'needle_thrust', 'thrust_washer')
)
SELECT coalesce(printed_di, guess[1]) AS di, coalesce(_source(source_of, di_name), 'estimated') AS di_source,
    coalesce(printed_de, guess[2]) AS de, coalesce(_source(source_of, de_name), 'estimated') AS de_source
FROM _value_sources(part) LEFT JOIN guessed ON true;

-- What its interference does to a ring: pairs are [least, most], and forces are for the most.
CREATE MACRO _ring_effects(effective, seat_mm, raceway_mm, width_mm, wall_mm) AS {
    'effective': effective,
    'loss': [fit_clearance_loss_um(effective[1], seat_mm, raceway_mm, wall_mm := wall_mm),
        fit_clearance_loss_um(effective[2], seat_mm, raceway_mm, wall_mm := wall_mm)],
    'press': press_force_n(effective[2], width_mm, seat_mm, raceway_mm, wall_mm := wall_mm),
    'removal': press_force_n(effective[2], width_mm, seat_mm, raceway_mm, wall_mm := wall_mm, removal := true)
};
