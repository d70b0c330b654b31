-- What each part is rated for.

-- Every part with the ratings that its life follows: the axial ones for a thrust bearing, Ct for a track roller
-- that has one, else the radial ones. rating names the quantity used.
CREATE VIEW _ratings AS
SELECT
    p.*,
    f.rolling_element,
    life_exponent(f.rolling_element) AS exponent,
    CASE WHEN p.family = 'needle_thrust' THEN 'dynamic_axial_n'
         WHEN p.track_roller_dynamic_n IS NOT NULL THEN 'track_roller_dynamic_n'
         ELSE 'dynamic_radial_n' END AS rating,
    CASE rating WHEN 'dynamic_axial_n' THEN p.dynamic_axial_n
                WHEN 'track_roller_dynamic_n' THEN p.track_roller_dynamic_n
                ELSE p.dynamic_radial_n END AS rating_n,
    CASE WHEN p.family = 'needle_thrust' THEN p.static_axial_n ELSE p.static_radial_n END AS static_rating_n
FROM parts p JOIN families f USING (family);

CREATE VIEW part_life AS
WITH grid AS (
    SELECT exponent, speed_rpm, life_h,
        speed_factor(speed_rpm, exponent) AS speed_factor, life_factor(life_h, exponent) AS life_factor
    FROM (SELECT life_exponent(unnest(['ball', 'roller'])) AS exponent),
        (SELECT unnest([100, 500, 1000, 3000, 10000, 30000])::DOUBLE AS speed_rpm),
        (SELECT unnest([1000, 5000, 10000, 20000])::DOUBLE AS life_h)
), loads AS (
    SELECT *, rating_n * speed_factor / life_factor AS load_n,
        coalesce(speed_oil_rpm, speed_limit_rpm, speed_grease_rpm, speed_reference_rpm) AS top_speed_rpm
    FROM _ratings JOIN grid USING (exponent)
    WHERE rating_n > 0
)
SELECT catalog, part_key, speed_rpm, life_h, speed_factor, life_factor, rating_n, load_n AS max_load_n,
    nullif(concat_ws('; ',
        CASE WHEN status = 'flagged' THEN 'flagged part' END,
        CASE WHEN top_speed_rpm IS NULL THEN 'no speed limit known' END,
        CASE WHEN speed_rpm > speed_grease_rpm THEN 'oil only' END,
        CASE WHEN load_n > rating_n / 2 THEN 'load over C/2' END,
        CASE WHEN load_n > static_rating_n THEN 'load over C0' END,
        CASE WHEN load_n > loads.max_load_n THEN 'load over Pmax' END
    ), '') AS warning
FROM loads
WHERE speed_rpm <= coalesce(top_speed_rpm, 1000);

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
        WHEN 0 THEN error(concat('no part ', part, ' in the database', '; near matches: ' || list_aggregate(
            (list(full_name ORDER BY likeness DESC, full_name) FILTER (likeness > 0.75))[:5], 'string_agg', ', ')))
        ELSE error(part || ' is in more than one catalog; name one of '
            || string_agg(full_name, ', ' ORDER BY full_name) FILTER (is_match))
    END AS found
    FROM candidates
)
SELECT p.* FROM parts p JOIN verdict ON p.catalog = found.catalog AND p.part_key = found.part_key;
