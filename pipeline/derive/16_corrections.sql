-- What corrects or limits the basic life of one part.

-- The load that a track of this hardness bears under a cam or roller follower. Other parts have no row.
-- track_factor stands in for the maker's hardness factor, where none is printed.
CREATE MACRO track_capacity(part, track_hrc := 40, track_factor := NULL) AS TABLE
WITH _track AS MATERIALIZED (
    SELECT (track_hrc + 0)::DOUBLE AS _hrc, track_factor::DOUBLE AS _factor
), _found AS (
    SELECT catalog, part_key, track_capacity_n AS listed_n, _sources, _track_factor(_factor, _hrc, track_curve) AS tf
    FROM _track, (SELECT source_of AS _sources FROM _value_sources(part)),
        (FROM find_part(part) LEFT JOIN _curves USING (catalog, family))
    WHERE family IN ('cam_follower', 'roller_follower')
)
SELECT catalog, part_key, tf.value::DOUBLE AS hardness_factor, listed_n * tf.value AS track_capacity_n,
    _source(_sources, 'track_capacity_n') || coalesce('; track factor ' || tf.source, '') AS source
FROM _found;

-- The one row of lives with the factors that its _wanted conditions give: a1 a2 a3 on the life, derating = ft fH on
-- the rating, and the track, the preload, the grease and the advice on static safety.
CREATE MACRO _corrections(lives) AS TABLE
WITH found AS (
    SELECT *,
        CASE WHEN list_contains(reliability_curve.xs, _wanted.reliability) THEN {
                'value': reliability_curve.ys[list_position(reliability_curve.xs, _wanted.reliability)],
                'source': reliability_curve.source}
            WHEN _within(_wanted.reliability, 90, 99.95, 'the reliability in %') <= 99
                THEN {'value': reliability_factor_1990(_wanted.reliability), 'source': 'ISO 281:1990'} END AS a1,
        _curve_factor(_within(_wanted.temperature_factor, 0.01, 1, 'the temperature factor'),
            coalesce(_within(_wanted.temperature, -273, 1000, 'the temperature') <= 150, true), temperature_curve,
            _wanted.temperature, '°C', 'temperature factor') AS ft,
        CASE WHEN family IN ('cam_follower', 'roller_follower') AND NOT _mounting.housed
            THEN _track_factor(_wanted.track_factor, _wanted.track_hrc, track_curve) END AS track,
        [advice FOR advice IN conditions IF advice.factor = 'preload' AND advice.condition = _wanted.preload][1]
            AS preload,
        [advice FOR advice IN conditions IF advice.factor = 'static_safety' AND static_safety < advice.min_value][1]
            AS safety_advice,
        list_contains(maker_rules, 'grease_life') AND family = 'deep_groove_ball' AND sealing <> 'open'
            AND bore_mm < 10 AND _wanted.temperature IS NOT NULL AND main_h IS NOT NULL AS is_greased,
        _beyond_grease_formula(pitch_mm * _cycle.mean_rpm, _cycle.mean_p / c, _wanted.temperature) AS no_grease_life
    FROM query_table(lives) LEFT JOIN _curves USING (catalog, family) LEFT JOIN _conditions USING (catalog, family)
)
SELECT *, ft.value * _within(_wanted.hardness_factor, 0.01, 1, 'the hardness factor') AS derating,
    CASE WHEN _wanted.a2 > 1 AND _wanted.a3 < 1 THEN error('a2 must not be above 1 when a3 is below 1')
        ELSE _positive(_wanted.a2, 'a2') * _positive(_wanted.a3, 'a3') * a1.value END AS a123,
    CASE WHEN _one_of(_wanted.preload, ['light', 'medium', 'heavy'], 'the preload') IS NOT NULL AND preload IS NULL
        THEN error('the maker prints no preload for ' || designation)
        ELSE preload.min_value * dynamic_radial_n END AS preload_n,
    CASE WHEN is_greased AND no_grease_life IS NULL
        THEN grease_life_h(pitch_mm * _cycle.mean_rpm, _cycle.mean_p / c, _wanted.temperature) END AS grease_h
FROM found;

-- One row: the life with aISO of the one row of bearings, for its main row and for the thrust row of a combined
-- bearing. Each step has its own aISO and uses up its share of the life.
CREATE MACRO _iso_lives(bearings, step_loads) AS TABLE
WITH loaded_rows AS (
    SELECT _wanted, pitch_mm, _load.rpm AS rpm, _load.share AS share, is_main,
        CASE WHEN is_main THEN b.element ELSE 'ball' END AS element, b.is_thrust OR NOT is_main AS is_thrust,
        CASE WHEN is_main THEN b.c ELSE dynamic_axial_n END AS c,
        CASE WHEN is_main THEN _load.p WHEN family = 'combined' AND NOT b.is_thrust THEN _load.fa END AS p,
        CASE WHEN NOT is_main THEN static_axial_n WHEN b.is_thrust THEN set_size * static_axial_n
            ELSE set_size * static_radial_n END AS c0,
        CASE WHEN is_main AND b.element = rolling_element THEN set_size * fatigue_limit_n END AS printed_cu
    FROM (SELECT step_load AS _load FROM (FROM query_table(step_loads)) step_load), (FROM query_table(bearings)) b,
        (VALUES (true), (false)) both_rows(is_main)
), films AS (
    SELECT *, _positive(_wanted.viscosity, 'the viscosity') / reference_viscosity(rpm, pitch_mm) AS kappa,
        CASE WHEN (_wanted.viscosity IS NULL) <> (_wanted.cleanliness IS NULL AND _wanted.contamination IS NULL)
                THEN error('the modified life needs the viscosity, and the cleanliness or the contamination factor')
            ELSE coalesce(_within(_wanted.contamination, 0, 1, 'the contamination factor'),
                contamination_factor(_wanted.cleanliness, pitch_mm)) END AS ec,
        coalesce(printed_cu, estimated_fatigue_limit_n(element, c0, pitch_mm)) AS cu,
        share / l10h(c, p, rpm, CASE element WHEN 'ball' THEN 3 ELSE 10 / 3 END) AS damage
    FROM loaded_rows
    WHERE p * rpm * share > 0
), gains AS (
    SELECT *, iso_life_factor(element, kappa, ec * cu / p, thrust := is_thrust) AS gain FROM films
)
SELECT {
    'main_h': 1 / sum(damage / gain) FILTER (is_main), 'thrust_h': 1 / sum(damage / gain) FILTER (NOT is_main),
    'is_complete': count(gain) = count(*), 'kappa': min(kappa), 'ec': min(ec), 'cu': min(cu) FILTER (is_main),
    'is_cu_printed': bool_or(printed_cu > 0), 'is_off_curves': bool_or(ec * cu / p > 5 AND gain < 50)
} AS _iso
FROM gains;
