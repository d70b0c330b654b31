-- The fit of every part in each class that suits its seats, and the classes that its maker recommends.

-- The least and the most interference between a bearing and its seat, from the limit deviations of both.
CREATE MACRO fit_range_um(seat, bearing_upper_um, bearing_lower_um, seat_upper_um, seat_lower_um) AS
    CASE _one_of(seat, ['shaft', 'housing'], 'the seat')
        WHEN 'shaft' THEN [seat_lower_um - bearing_upper_um, seat_upper_um - bearing_lower_um]
        WHEN 'housing' THEN [bearing_lower_um - seat_upper_um, bearing_upper_um - seat_lower_um]
    END::DOUBLE[];

-- A seat's class, or its deviations where it has none, as the fit command takes it.
CREATE MACRO _seat_name(tolerance_class, upper_um, lower_um) AS
    coalesce(tolerance_class, printf('%+g/%+g', upper_um::DOUBLE, lower_um::DOUBLE));

CREATE VIEW part_fits AS
WITH classes AS (
    SELECT seat, contact, unnest(names) AS tolerance_class FROM (VALUES
        ('shaft', 'ring', ['f6', 'g5', 'g6', 'h5', 'h6', 'j5', 'j6', 'js5', 'js6', 'k5', 'k6', 'm5', 'm6', 'n6', 'p6']),
        ('shaft', 'rollers', ['e6', 'f6', 'g5', 'g6', 'h5', 'h6', 'j5', 'k5', 'k6']),
        ('shaft', 'cup', ['f6', 'g6', 'h5', 'h6', 'j6']),
        ('shaft', 'cage', ['f6', 'g5', 'h5', 'js5']),
        ('shaft', 'guide', ['h8']),
        ('housing', 'ring', ['G7', 'H6', 'H7', 'J6', 'J7', 'JS6', 'JS7', 'K6', 'K7', 'M6', 'M7', 'N6', 'N7', 'P7']),
        ('housing', 'stud', ['F7', 'H6', 'H7']),
        ('housing', 'guide', ['H8'])
    ) suited(seat, contact, names)
), usual_housings AS (
    SELECT catalog, part_key, upper_um, lower_um, _seat_name(tolerance_class, upper_um, lower_um) AS in_housing
    FROM _part_recommendations
    WHERE seat = 'housing' AND contact IN ('cup', 'cage') AND condition IS NULL
        AND coalesce(load_case, 'rotating_inner') = 'rotating_inner'
    QUALIFY row_number() OVER (PARTITION BY catalog, part_key ORDER BY position) = 1
), bearings AS (
    SELECT s.catalog, s.part_key, s.seat, s.contact, s.nominal_mm, h.in_housing,
        CASE WHEN r.is_doubtful THEN 'flagged' ELSE s.status END AS status,
        r.upper_um + coalesce(h.upper_um, 0) AS upper_um, r.lower_um + coalesce(h.lower_um, 0) AS lower_um
    FROM _seats s JOIN _ring_limits r USING (catalog, part_key, seat)
    LEFT JOIN usual_housings h ON h.catalog = s.catalog AND h.part_key = s.part_key
    WHERE r.precision_class = '0' AND (s.contact NOT IN ('cup', 'cage') OR h.upper_um IS NOT NULL)
), fits AS (
    SELECT b.*, tolerance_class, fit_range_um(seat, b.upper_um, b.lower_um, iso.upper_um, iso.lower_um) AS fit
    FROM bearings b JOIN classes USING (seat, contact) JOIN iso_limits iso USING (tolerance_class)
    WHERE _in_range(nominal_mm, iso.over_mm, iso.upto_mm)
)
SELECT catalog, part_key, seat, tolerance_class, fit[1] AS min_interference_um, fit[2] AS max_interference_um,
    contact, in_housing, status
FROM fits;

-- 'light', 'normal' or 'heavy': the size of a load, as the tables of recommended fits mean it.
CREATE MACRO load_class(p_n, c_n) AS CASE
    WHEN _positive(p_n, 'the load') <= 0.06 * _positive(c_n, 'the load rating') THEN 'light'
    WHEN p_n <= 0.12 * c_n THEN 'normal'
    WHEN p_n > 0.12 * c_n THEN 'heavy'
END;

-- The classes that the maker recommends for a part, one row each. Those for a special condition are listed too;
-- is_chosen marks the first one of each seat that is meant for the stated conditions.
-- load is 'light', 'normal' or 'heavy'; by default it is heavy under shock, else follows from radial_n, or is normal.
CREATE MACRO recommend_fits(
    part, rotating := 'inner', radial_n := NULL, load := NULL, special := NULL, clearance := NULL,
    precision_class := '0'
) AS TABLE
WITH stated AS (
    SELECT catalog, part_key,
        CASE _one_of(rotating, ['inner', 'outer', 'indeterminate'], 'the rotating ring')
            WHEN 'indeterminate' THEN 'indeterminate' ELSE 'rotating_' || rotating END AS stated_case,
        coalesce(_one_of(load, ['light', 'normal', 'heavy'], 'the load class'),
            CASE WHEN special = 'shock' THEN 'heavy' END, load_class(radial_n, dynamic_radial_n),
            'normal') AS stated_load,
        radial_n IS NOT NULL AND load IS NULL AND dynamic_radial_n IS NULL AS is_load_unclassed,
        _one_of(special, ['high_accuracy', 'shock', 'oscillating', 'high_temperature', 'misalignment', 'split_housing',
            'light_housing', 'sliding_ring', 'guided_inside', 'guided_outside'],
                'the special condition') AS stated_condition,
        upper(coalesce(clearance::TEXT, 'CN')) AS stated_clearance
    FROM find_part(part)
), matching AS (
    SELECT r.*, stated_condition, is_load_unclassed,
        coalesce(coalesce(r.condition, CASE r.load WHEN 'heavy' THEN 'shock' END) = stated_condition, false)
            AS is_special
    FROM _part_recommendations r JOIN stated USING (catalog, part_key)
    WHERE coalesce(r.load_case = stated_case, true) AND coalesce(r.load = stated_load, true)
        AND coalesce(r.precision_class = precision_class::TEXT, true)
        AND coalesce(r.clearance_class IN (stated_clearance, CASE WHEN stated_clearance = 'C2' THEN 'smaller'
            WHEN stated_clearance IN ('C3', 'C4', 'C5') THEN 'larger' ELSE 'CN' END), true)
)
SELECT m.seat, _seat_name(tolerance_class, upper_um, lower_um) AS tolerance_class, upper_um, lower_um, condition,
    -- The fits of precision miniature bearings go by application, which only the user knows.
    (is_special OR condition IS NULL) AND m.precision_class IS NULL
        AND row_number() OVER (
            PARTITION BY seat ORDER BY is_special DESC, condition IS NOT NULL, position, m.tolerance_class) = 1
        AS is_chosen,
    nullif(concat_ws(', ', load_case, m.load || ' load', condition), '') AS meant_for, description,
    _place(source_catalog, m.page, m.line) AS source,
    CASE WHEN status = 'flagged' THEN 'the recommended ' || m.seat || ' class is flagged: ' || (
            SELECT min(f.message) FROM findings f
            WHERE (f.catalog, f.page, f.line) IS NOT DISTINCT FROM (source_catalog, m.page, m.line)
                AND f.severity <> 'info')
        WHEN is_load_unclassed AND m.load = 'normal'
            THEN 'the part has no rating to class the load by, so it counts as normal; state the load class'
        WHEN NOT bool_or(is_special) OVER ()
            THEN 'the maker lists no class for ' || stated_condition || ' here; these are the usual ones'
    END AS warning
FROM matching m
ORDER BY seat DESC, is_chosen DESC, position;
