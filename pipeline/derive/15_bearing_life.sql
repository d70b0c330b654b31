-- The life of one part, with every correction.

-- The life of a part under radial_n and axial_n at rpm, or under steps: a list of {radial_n, axial_n, rpm, duration}.
-- One row, with warnings, notes and the sources of its inputs.
CREATE MACRO bearing_life(
    part, radial_n := 0, axial_n := 0, rpm := NULL, steps := NULL, load_factor := 1, lubricant := NULL, life_h := NULL,
    housed := false, f0 := NULL, reliability_pct := 90, a2 := 1, a3 := 1,
    temperature_c := NULL, temperature_factor := NULL, hardness_factor := 1,
    viscosity := NULL, cleanliness := NULL, contamination := NULL,
    track_hrc := 40, track_factor := NULL, preload := NULL, speed_limit_factor := 1
) AS TABLE
WITH basic AS MATERIALIZED (
    SELECT *, life_exponent(main.element) AS exponent, l10h AS basic_h,
        allowed_rpm * _within(speed_limit_factor, 0.01, 1, 'the speed limit factor') AS limit_rpm,
        family = 'deep_groove_ball' AND sealing <> 'open' AND bore_mm < 10 AND temperature_c IS NOT NULL AS is_greased,
        _beyond_grease_formula(pitch_mm * main.mean_rpm, main.mean_p / main.c, temperature_c) AS no_grease_life
    FROM _basic_lives(_cycle(steps, radial_n, axial_n, rpm), _part_id(part), lubricant, load_factor, housed, f0)
    -- As a filter, the refusal is raised whichever columns are asked for.
    WHERE CASE WHEN refusal IS NULL THEN true ELSE error(designation || ' ' || refusal) END
), factors AS MATERIALIZED (
    FROM _life_factors(part, reliability_pct, a2, a3, temperature_c, temperature_factor, hardness_factor)
), derated AS (
    SELECT _joint_life(plain_h * pow(derating, exponent)) AS derated_h,
        _joint_life(iso_h * pow(derating, exponent)) AS iso_h,
        min(kappa) AS kappa, min(ec) AS ec, first(cu ORDER BY is_thrust) AS cu
    FROM _iso_lives(_cycle(steps, radial_n, axial_n, rpm), _part_id(part), load_factor, housed, f0, viscosity,
        cleanliness, contamination), factors
), advice AS (
    SELECT 'the static safety is below the ' || _shown(min(min_value)) || ' advised for '
        || arg_min('"' || description || '" (' || source || ')', min_value) AS safety_note
    FROM basic JOIN _conditions USING (catalog, family)
    WHERE factor = 'static_safety' AND static_safety < min_value
), lives AS (
    SELECT *, a123 * derated_h AS adjusted_h,
        CASE WHEN is_greased AND no_grease_life IS NULL
            THEN grease_life_h(pitch_mm * main.mean_rpm, main.mean_p / main.c, temperature_c) END AS grease_h
    FROM basic CROSS JOIN factors CROSS JOIN derated CROSS JOIN advice
    CROSS JOIN _value_sources(part) CROSS JOIN _preload(part, preload)
    LEFT JOIN (SELECT t AS track FROM track_capacity(part, track_hrc := track_hrc, track_factor := track_factor) t)
        ON NOT housed
)
SELECT catalog, part_key, designation, family,
    main.c AS dynamic_rating_n, main.c0 AS static_rating_n, main.mean_rpm AS speed_rpm, limit_rpm AS speed_limit_rpm,
    main.xye.e AS factor_e, main.xye.x AS factor_x, main.xye.y AS factor_y,
    main.mean_p AS equivalent_load_n, main.peak_p0 AS static_load_n, static_safety,
    basic_h * 60 * main.mean_rpm / 1e6 AS l10_mrev, basic_h AS l10h,
    speed_factor(main.mean_rpm, exponent) AS speed_factor, life_factor(basic_h, exponent) AS life_factor,
    CASE WHEN thrust.c IS NULL
        THEN required_rating_n(main.mean_p, main.mean_rpm, life_h, exponent) END AS required_rating_n,
    thrust.c AS thrust_rating_n, thrust.mean_p AS thrust_load_n, thrust.hours AS thrust_l10h,
    CASE WHEN thrust.c IS NOT NULL THEN main.hours END AS radial_l10h,
    a1.value::DOUBLE AS a1, ft.value::DOUBLE AS temperature_factor, adjusted_h AS adjusted_life_h,
    kappa AS viscosity_ratio, ec AS contamination_factor, CASE WHEN iso_h IS NOT NULL THEN cu END AS fatigue_limit_n,
    iso_h / derated_h AS a_iso, CASE WHEN iso_h IS NOT NULL THEN reliability_factor(reliability_pct) END AS iso_a1,
    reliability_factor(reliability_pct) * iso_h AS modified_life_h,
    grease_h AS grease_life_h, preload_n, track.track_capacity_n,
    warnings || factor_warnings || _messages([
        CASE WHEN least(basic_h, adjusted_h, reliability_factor(reliability_pct) * iso_h) < life_h
            THEN 'a life is below the ' || _shown(life_h) || ' h asked for' END,
        CASE WHEN main.peak_rpm > limit_rpm AND main.peak_rpm <= allowed_rpm
            THEN 'the speed is over the lowered limit of ' || _shown(limit_rpm) || ' rpm' END,
        CASE WHEN main.peak_fr > track.track_capacity_n
                THEN 'the load is over the track capacity of ' || _shown(round(track.track_capacity_n)) || ' N'
            WHEN track.part_key IS NULL AND (track_hrc <> 40 OR track_factor IS NOT NULL)
                THEN 'the part does not run on a track, so the track was ignored' END,
        CASE WHEN viscosity IS NOT NULL AND iso_h IS NULL
            THEN 'there is no modified life, as a size or the static rating is missing' END,
        CASE WHEN a3 >= 1 AND viscosity <= CASE main.element WHEN 'ball' THEN 13 ELSE 20 END
            THEN 'the oil is too thin for a3 = 1, so the adjusted life is too long; go by the modified life' END,
        CASE WHEN is_greased THEN no_grease_life END,
        CASE WHEN grease_h < basic_h THEN 'the grease gives out before the bearing does' END
    ]) AS warnings,
    _messages([
        safety_note,
        CASE WHEN speed_limit_factor = 1 AND allowed_by IN ('speed_oil_rpm', 'speed_grease_rpm')
                AND (main.c / main.peak_p < 13 OR family = 'deep_groove_ball' AND main.peak_fa > main.peak_fr / 4)
            THEN 'speed limits are listed for light loads (C/P from 13, on balls Fa/Fr up to 0.25); near the limit, '
                || 'ask the maker for the speed limit factor' END,
        CASE WHEN grease_h IS NOT NULL THEN 'the grease life is an estimate for a general-purpose grease'
            WHEN temperature_c IS NOT NULL AND is_greased IS NOT true
                THEN 'there is a grease life only for shielded or sealed ball bearings with a bore under 10 mm' END,
        CASE WHEN a3 >= 1 AND pitch_mm * main.mean_rpm <= 10000
            THEN 'at this low speed the oil film is thin, and a3 is below 1' END,
        CASE WHEN hardness_factor = 1 AND (NOT has_inner_ring OR family IN ('needle_cage', 'needle_thrust'))
            THEN 'the ratings hold for raceways of 58 to 64 HRC; a softer one needs the maker''s hardness factor' END,
        CASE WHEN family = 'tapered_roller'
            THEN 'the axial load must include the thrust that the opposing bearing induces' END,
        CASE WHEN preload IS NOT NULL THEN 'the preload is not counted in the axial load' END,
        _flagged_otherwise(doubts, used)
    ]) AS notes,
    {
        'dynamic_rating_n': main.c_name || ', ' || _source(source_of, main.c_name),
        'static_rating_n': main.c0_name || ', ' || _source(source_of, main.c0_name),
        'speed_limit_rpm': allowed_by || ', ' || _source(source_of, allowed_by)
            || coalesce(', times ' || _shown(nullif(speed_limit_factor, 1)), ''),
        'factor_e': CASE WHEN main.peak_fa > 0 THEN CASE family
            WHEN 'deep_groove_ball' THEN main.xy_source || '; f0 '
                || CASE WHEN f0 IS NULL THEN _source(source_of, 'factor_f0') ELSE 'given' END
            ELSE _source(source_of, 'factor_e') END END,
        'thrust_rating_n': CASE WHEN thrust.c IS NOT NULL THEN _source(source_of, 'dynamic_axial_n') END,
        'a1': a1.source,
        'temperature_factor': ft.source,
        'viscosity_ratio': CASE WHEN kappa IS NOT NULL
            THEN 'ISO 281, for a pitch diameter of about ' || _shown(round(pitch_mm, 1)) || ' mm' END,
        'contamination_factor': CASE WHEN contamination IS NULL
            THEN 'ISO 281, low end for the cleanliness ' || cleanliness ELSE 'given' END,
        'fatigue_limit_n': CASE WHEN iso_h IS NOT NULL
            THEN coalesce(_source(source_of, 'fatigue_limit_n'), 'estimated from the static rating') END,
        'iso_a1': CASE WHEN iso_h IS NOT NULL THEN 'ISO 281:2007' END,
        'grease_life_h': CASE WHEN grease_h IS NOT NULL THEN 'Koyo''s formula for closed miniature ball bearings' END,
        'preload_n': preload_source,
        'track_capacity_n': track.source
    } AS sources
FROM lives;
