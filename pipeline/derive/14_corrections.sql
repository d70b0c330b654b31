-- What corrects or limits the basic life of one part. Each macro gives one row, unless it says otherwise.

-- The factors of the catalogs' adjusted life: a1 a2 a3 on the life, and derating = ft fH on the rating.
CREATE MACRO _life_factors(part, reliability_pct, a2, a3, temperature_c, temperature_factor, hardness_factor) AS TABLE
WITH found AS (
    SELECT
        CASE WHEN list_contains(r.xs, reliability_pct::DOUBLE)
                THEN {'value': r.ys[list_position(r.xs, reliability_pct::DOUBLE)], 'source': r.source}
            WHEN _within(reliability_pct, 90, 99.95, 'the reliability in %') <= 99
                THEN {'value': reliability_factor_1990(reliability_pct), 'source': 'ISO 281:1990'} END AS a1,
        _curve_factor(_within(temperature_factor, 0.01, 1, 'the temperature factor'),
            coalesce(_within(temperature_c, -273, 1000, 'the temperature') <= 150, true), t, temperature_c,
            '°C', 'temperature factor') AS ft
    FROM find_part(part) p
    LEFT JOIN _curves r ON r.catalog = p.catalog AND r.family = p.family AND r.factor = 'reliability'
    LEFT JOIN _curves t ON t.catalog = p.catalog AND t.family = p.family AND t.factor = 'temperature'
)
SELECT a1, ft, ft.value * _within(hardness_factor, 0.01, 1, 'the hardness factor') AS derating,
    CASE WHEN a2 > 1 AND a3 < 1 THEN error('a2 must not be above 1 when a3 is below 1')
        ELSE _positive(a2, 'a2') * _positive(a3, 'a3') * a1.value END AS a123,
    _messages([
        CASE WHEN a1.value IS NULL
            THEN 'the adjusted life ends at 99 % reliability; only the modified life goes further' END,
        CASE WHEN ft.value * hardness_factor < 1
            THEN 'heat or a soft raceway lowers the rating: go by the adjusted life, not the basic one' END,
        CASE WHEN temperature_c > 120
            THEN 'above 120 °C the rings need a stabilising treatment, and seals, grease and plastic cages may fail' END
    ]) AS factor_warnings
FROM found;

-- For each loaded race, its basic life and aISO times that. Each step has its own aISO and uses up its share of the
-- life.
CREATE MACRO _iso_lives(steps, part_id, load_factor, housed, f0, viscosity, cleanliness, contamination) AS TABLE
WITH films AS (
    SELECT *, _positive(viscosity, 'the viscosity') / reference_viscosity(step_rpm, pitch_mm) AS kappa,
        CASE WHEN (viscosity IS NULL) <> (cleanliness IS NULL AND contamination IS NULL)
                THEN error('the modified life needs the viscosity, and the cleanliness or the contamination factor')
            ELSE coalesce(_within(contamination, 0, 1, 'the contamination factor'),
                contamination_factor(cleanliness, pitch_mm)) END AS ec,
        coalesce(CASE WHEN element = rolling_element THEN fatigue_limit_n END,
            estimated_fatigue_limit_n(element, basic_c0, pitch_mm)) AS cu,
        step_time / total_time / l10h(c, p, step_rpm, life_exponent(element)) AS damage
    FROM _step_loads(steps, part_id, load_factor, housed, f0)
    WHERE p * step_rpm * step_time > 0
)
SELECT is_thrust, life_exponent(element) AS exponent, 1 / sum(damage) AS plain_h,
    1 / sum(damage / iso_life_factor(element, kappa, ec * cu / p, thrust := is_thrust)) AS iso_h,
    min(kappa) AS kappa, ec, cu
FROM films
GROUP BY is_thrust, element, ec, cu;

-- The load that a track of this hardness bears under a cam or roller follower. Other parts have no row.
-- track_factor stands in for the maker's hardness factor, where none is printed.
CREATE MACRO track_capacity(part, track_hrc := 40, track_factor := NULL) AS TABLE
WITH found AS (
    SELECT p.catalog, p.part_key, p.track_capacity_n AS listed_n, source_of,
        _curve_factor(_positive(track_factor, 'the track factor'), track_hrc = 40, c, track_hrc, 'HRC',
            'track factor') AS tf
    FROM find_part(part) p
    LEFT JOIN _curves c ON c.catalog = p.catalog AND c.family = p.family AND c.factor = 'track_hardness'
    CROSS JOIN _value_sources(part)
    WHERE p.family IN ('cam_follower', 'roller_follower')
)
SELECT catalog, part_key, tf.value::DOUBLE AS hardness_factor, listed_n * tf.value AS track_capacity_n,
    _source(source_of, 'track_capacity_n') || coalesce('; track factor ' || tf.source, '') AS source
FROM found;

-- The maker's 'light', 'medium' or 'heavy' axial preload for a part.
CREATE MACRO _preload(part, preload) AS TABLE
SELECT c.source AS preload_source,
    CASE WHEN _one_of(preload, ['light', 'medium', 'heavy'], 'the preload') IS NOT NULL AND c.min_value IS NULL
        THEN error('the maker prints no preload for ' || p.designation)
    ELSE c.min_value * p.dynamic_radial_n END AS preload_n
FROM find_part(part) p
LEFT JOIN _conditions c
    ON c.catalog = p.catalog AND c.family = p.family AND c.factor = 'preload' AND c.condition = preload::TEXT;
