-- The fit of every part in each class that suits its seats.

-- The least and the most interference between a bearing and its seat, from the limit deviations of both.
CREATE MACRO fit_range_um(seat, bearing_upper_um, bearing_lower_um, seat_upper_um, seat_lower_um) AS
    CASE _one_of(seat, ['shaft', 'housing'], 'the seat')
        WHEN 'shaft' THEN [seat_lower_um - bearing_upper_um, seat_upper_um - bearing_lower_um]
        WHEN 'housing' THEN [bearing_lower_um - seat_upper_um, bearing_upper_um - seat_lower_um]
    END::DOUBLE[];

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
), seated AS MATERIALIZED (
    FROM _seats('parts')
), following AS MATERIALIZED (
    FROM seated WHERE seat = 'housing' AND contact IN ('cup', 'cage')
), usual_housings AS (
    SELECT catalog, part_key, upper_um, lower_um, name AS in_housing, is_exception
    FROM _offered_seats('following')
    WHERE condition IS NULL AND coalesce(load_case, 'rotating_inner') = 'rotating_inner'
    QUALIFY row_number() OVER (PARTITION BY catalog, part_key ORDER BY standing, position) = 1
), bearings AS (
    SELECT s.catalog, s.part_key, s.seat, s.contact, s.nominal_mm, h.in_housing,
        CASE WHEN h.is_exception THEN 'flagged' ELSE s.status END AS status,
        r.upper_um + coalesce(h.upper_um, 0) AS upper_um, r.lower_um + coalesce(h.lower_um, 0) AS lower_um
    FROM seated s JOIN _ring_limits('seated') r USING (catalog, part_key, seat)
    LEFT JOIN usual_housings h ON h.catalog = s.catalog AND h.part_key = s.part_key
    WHERE s.contact NOT IN ('cup', 'cage') OR h.upper_um IS NOT NULL
), fits_by_size AS (
    -- Parts share their sizes and tolerances, so each fit is worked out once.
    SELECT b.*, list(struct_pack(
        tolerance_class, range_um := fit_range_um(seat, b.upper_um, b.lower_um, iso.upper_um, iso.lower_um)::DOUBLE[2]
    ) ORDER BY tolerance_class) AS fits
    FROM (SELECT DISTINCT seat, contact, nominal_mm, upper_um, lower_um FROM bearings) b
    JOIN classes USING (seat, contact) JOIN iso_limits iso USING (tolerance_class)
    WHERE _in_range(nominal_mm, iso.over_mm, iso.upto_mm)
    GROUP BY ALL
), fitted AS (
    -- With the order of the fits, this gives that of the exported files.
    FROM bearings JOIN fits_by_size USING (seat, contact, nominal_mm, upper_um, lower_um)
    ORDER BY catalog, part_key, seat
)
SELECT catalog, part_key, seat, tolerance_class, range_um[1] AS min_interference_um, range_um[2] AS max_interference_um,
    contact, in_housing, status
FROM (SELECT *, unnest(fits, recursive := true) FROM fitted);
