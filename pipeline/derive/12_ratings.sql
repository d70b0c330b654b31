-- What each part is rated for.

-- Every part with the quantities that its life and its static safety follow. A thrust bearing has its axial ratings.
-- Where a catalog rates track rollers by Ct, they have Ct and Pmax, as Cr and C0r hold only in a housing.
CREATE VIEW _ratings AS
WITH track_rated AS (
    SELECT DISTINCT catalog, family, true AS has_ct FROM parts WHERE track_roller_dynamic_n > 0
), named AS (
    -- Only what the formulas use: each further column slows the planning of every query.
    SELECT p.rowid AS part_row, catalog, part_key, maker, designation, family, rolling_element, status, mass_g,
        has_inner_ring, sealing, full_complement, tapered_bore, stainless, double_row, separable, dimension_series,
        row_count, arrangement, four_point, thrust_directions, bore_mm, outer_diameter_mm, width_mm, stud_diameter_mm,
        dynamic_radial_n, static_radial_n, dynamic_axial_n, static_axial_n, fatigue_limit_n, track_roller_dynamic_n,
        max_load_n, track_capacity_n, speed_oil_rpm, speed_grease_rpm, speed_limit_rpm, speed_reference_rpm,
        factor_f0, factor_kr, factor_a, factor_e, factor_x, factor_y, factor_y0, factor_y1, factor_y2,
        contact_angle_deg,
        CASE WHEN p.family IN ('needle_thrust', 'thrust_ball', 'roller_thrust', 'spherical_roller_thrust')
                THEN 'dynamic_axial_n'
             WHEN has_ct THEN 'track_roller_dynamic_n'
             ELSE 'dynamic_radial_n' END AS rating,
        -- The rollers of a follower run well inside its thick outer ring.
        CASE WHEN p.family IN ('cam_follower', 'roller_follower')
            THEN coalesce(e.estimated_pitch_diameter_mm, p.inner_raceway_mm, p.bore_mm, p.stud_diameter_mm)
            ELSE (p.bore_mm + p.outer_diameter_mm) / 2 END AS pitch_mm
    FROM parts p JOIN families f USING (family)
    LEFT JOIN track_rated USING (catalog, family) LEFT JOIN estimates e USING (catalog, part_key)
)
SELECT *,
    CASE rating WHEN 'dynamic_axial_n' THEN dynamic_axial_n WHEN 'track_roller_dynamic_n' THEN track_roller_dynamic_n
        ELSE dynamic_radial_n END AS rating_n,
    CASE rating WHEN 'dynamic_axial_n' THEN 'static_axial_n' WHEN 'track_roller_dynamic_n' THEN 'max_load_n'
        ELSE 'static_radial_n' END AS static_rating,
    CASE rating WHEN 'dynamic_axial_n' THEN static_axial_n WHEN 'track_roller_dynamic_n' THEN max_load_n
        ELSE static_radial_n END AS static_rating_n,
    coalesce(speed_oil_rpm, speed_grease_rpm, speed_limit_rpm, speed_reference_rpm) AS top_speed_rpm
FROM named;

CREATE VIEW part_life AS
WITH grid AS (
    SELECT rolling_element, speed_rpm, life_h,
        speed_factor(speed_rpm, life_exponent(rolling_element)) AS speed_factor,
        life_factor(life_h, life_exponent(rolling_element)) AS life_factor
    FROM (SELECT unnest(['ball', 'roller']) AS rolling_element),
        (SELECT unnest([100, 500, 1000, 3000, 10000, 30000])::DOUBLE AS speed_rpm),
        (SELECT unnest([1000, 5000, 10000, 20000])::DOUBLE AS life_h)
), grids AS (
    SELECT rolling_element,
        list(struct_pack(speed_rpm, life_h, speed_factor, life_factor) ORDER BY speed_rpm, life_h) AS points
    FROM grid GROUP BY ALL
), rated AS (
    -- With the order of the points, this gives that of the exported files.
    FROM _ratings JOIN grids USING (rolling_element) WHERE rating_n > 0 ORDER BY catalog, part_key
), loads AS (
    SELECT *, rating_n * speed_factor / life_factor AS load_n
    FROM (SELECT *, unnest(points, recursive := true) FROM rated)
    WHERE speed_rpm <= coalesce(top_speed_rpm, 1000)
)
SELECT catalog, part_key, speed_rpm, life_h, round(speed_factor, 6) AS speed_factor,
    round(life_factor, 6) AS life_factor, rating_n, round(load_n, 3) AS max_load_n,
    nullif(concat_ws('; ',
        CASE WHEN status = 'flagged' THEN 'flagged part' END,
        CASE WHEN top_speed_rpm IS NULL THEN 'no speed limit known' END,
        CASE WHEN speed_rpm > speed_grease_rpm THEN 'oil only' END,
        CASE WHEN speed_rpm > speed_reference_rpm THEN 'over the reference speed' END,
        CASE WHEN load_n > rating_n / 2 THEN 'load over C/2' END,
        CASE WHEN load_n > loads.max_load_n THEN 'load over Pmax' WHEN load_n > static_rating_n THEN 'load over C0' END
    ), '') AS warning
FROM loads;
