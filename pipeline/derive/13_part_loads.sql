-- The load on a part and its basic life, for one part or for all. A duty cycle is a list of steps, each a struct of
-- radial_n, axial_n, rpm and duration; a constant load is one step. A part that cannot take the load gets a refusal
-- instead of an error, so that a selection can pass over it.

-- One step, its numbers of one type.
CREATE MACRO _step(radial, axial, speed, lasting) AS
    {'radial_n': radial::DOUBLE, 'axial_n': axial::DOUBLE, 'rpm': speed::DOUBLE, 'duration': lasting::DOUBLE};

-- The steps, or else a constant load as one step.
CREATE MACRO _cycle(steps, radial, axial, speed) AS CASE
    WHEN steps IS NULL THEN [_step(radial, axial, _positive(speed, 'the speed'), 1)]
    WHEN radial <> 0 OR axial <> 0 OR speed IS NOT NULL THEN error('give either a duty cycle, or a load and a speed')
    ELSE [_step(step.radial_n, step.axial_n, step.rpm, step.duration) FOR step IN steps]
END;

-- The steps as checked rows, their loads multiplied by the load factor.
CREATE MACRO _steps(steps, load_factor) AS TABLE
WITH checked AS (
    SELECT _within(load_factor, 1, 10, 'the load factor') * _not_negative(step.radial_n, 'the radial load') AS fr,
        load_factor * _not_negative(step.axial_n, 'the axial load') AS fa,
        _not_negative(step.rpm, 'the speed') AS step_rpm,
        _not_negative(step.duration, 'the duration') AS step_time
    FROM (SELECT unnest(steps) AS step)
), cycle AS (
    SELECT max(fr) AS peak_fr, max(fa) AS peak_fa, max(step_rpm) AS peak_rpm, sum(step_time) AS total_time,
        CASE WHEN count(fr + fa + step_rpm + step_time) < count(*) THEN error('a load, speed or duration is missing')
            WHEN sum((fr + fa) * step_rpm * step_time) > 0 THEN mean_speed_rpm(step_rpm, step_time)
            ELSE error('the load must be above zero while the bearing turns') END AS mean_rpm
    FROM checked
)
SELECT * FROM checked RIGHT JOIN cycle ON mean_rpm > 0;

-- A row of rolling elements: its kind, its ratings, and the names of those quantities.
CREATE MACRO _race(kind, c_n, c0_n, c_name, c0_name) AS
    {'element': kind, 'c': c_n, 'c0': c0_n, 'c_name': c_name, 'c0_name': c0_name};

-- The rows of rolling elements that carry the load of the part with this 'catalog:part_key', or of all parts if it is
-- null. A combined bearing has a needle row and a thrust ball row. A housed track roller has the ratings of a bearing.
CREATE MACRO _races(part_id, housed) AS TABLE
WITH chosen AS (
    SELECT * FROM _ratings WHERE coalesce(catalog || ':' || part_key = part_id, true)
), races AS (
    SELECT *, family = 'needle_thrust' AS is_thrust,
        CASE WHEN housed AND rating = 'track_roller_dynamic_n'
            THEN _race(rolling_element, dynamic_radial_n, static_radial_n, 'dynamic_radial_n', 'static_radial_n')
            ELSE _race(rolling_element, rating_n, static_rating_n, rating, static_rating) END AS race
    FROM chosen
    UNION ALL
    SELECT *, true, _race('ball', dynamic_axial_n, static_axial_n, 'dynamic_axial_n', 'static_axial_n')
    FROM chosen
    WHERE family = 'combined'
)
SELECT catalog, part_key, family, rolling_element, double_row, pitch_mm, fatigue_limit_n, is_thrust, unnest(race),
    CASE WHEN is_thrust THEN static_axial_n ELSE static_radial_n END AS basic_c0,
    factor_f0, factor_e, factor_y, factor_y0, factor_y1, factor_y2
FROM races;

-- The equivalent dynamic load p and static load p0 of each race in each step. f0 replaces the printed factor f0.
CREATE MACRO _step_loads(steps, part_id, load_factor, housed, f0) AS TABLE
WITH ratios AS (
    SELECT r.*, s.*, t.* EXCLUDE (catalog),
        CASE WHEN r.family = 'deep_groove_ball' AND fa > 0 AND c0 > 0
            THEN CASE WHEN double_row THEN 2 ELSE 1 END * coalesce(_within(f0, 5, 25, 'f0'), factor_f0) * fa / c0
        END AS ratio
    FROM _races(part_id, housed) r JOIN _ball_load_factors t USING (catalog) CROSS JOIN _steps(steps, load_factor) s
), limited AS (
    SELECT *, coalesce(_interpolate(ratios, es, ratio), CASE WHEN fa > 0 THEN factor_e END) AS e
    FROM ratios
), weighted AS (
    -- X and Y, then X0 and Y0, after ISO 281 and ISO 76.
    SELECT *,
        CASE WHEN is_thrust THEN [0, 1]
            WHEN fa = 0 OR family = 'combined' THEN [1, 0]
            WHEN fa <= e * fr THEN [1, CASE family WHEN 'spherical_roller' THEN factor_y1 ELSE 0 END]
            WHEN fa > e * fr THEN CASE family
                WHEN 'deep_groove_ball' THEN [_interpolate(ratios, xs, ratio), _interpolate(ratios, ys, ratio)]
                WHEN 'spherical_roller' THEN [0.67, factor_y2]
                WHEN 'tapered_roller' THEN [0.4, factor_y] END
        END::DOUBLE[] AS xy,
        CASE WHEN is_thrust THEN [0, 1]
            WHEN fa = 0 OR family = 'combined' THEN [1, 0]
            WHEN family = 'deep_groove_ball' THEN [0.6, 0.5]
            WHEN family = 'spherical_roller' THEN [1, factor_y0]
            WHEN family = 'tapered_roller' THEN [0.5, factor_y0]
        END::DOUBLE[] AS xy0
    FROM limited
)
SELECT * EXCLUDE (ratios, es, xs, ys),
    _at_least(xy[1] * fr + xy[2] * fa, CASE WHEN is_thrust THEN 0 ELSE fr END) AS p,
    _at_least(xy0[1] * fr + xy0[2] * fa, CASE WHEN is_thrust THEN 0 ELSE fr END) AS p0,
    fa > e * fr AND ratio NOT BETWEEN ratios[1] AND ratios[-1] AS is_off_table
FROM weighted;

-- Why a race has no life under the loads, or null.
CREATE MACRO _refusal(family, element, c, c_name, peak_fr, peak_fa, lacks_factor) AS CASE
    WHEN element IS NULL THEN 'has no rolling elements of its own, and so no load rating'
    WHEN family = 'needle_thrust' AND peak_fr > 0 THEN 'is a thrust bearing and takes no radial load'
    WHEN peak_fa > 0
        AND family NOT IN ('needle_thrust', 'combined', 'deep_groove_ball', 'spherical_roller', 'tapered_roller')
        THEN 'is a radial bearing (' || family || ') and takes no axial load'
    WHEN NOT coalesce(c > 0, false) THEN 'has no value for ' || c_name
    WHEN lacks_factor AND family = 'deep_groove_ball'
        THEN 'lacks C0 or the factor f0, which an axial load needs; f0 can be given'
    WHEN lacks_factor THEN 'lacks the factors e and Y, which an axial load needs'
END;

-- Aggregate: the life of a part from those of its one or two loaded races.
CREATE MACRO _joint_life(life) AS CASE count(life) WHEN 2 THEN combined_life(min(life), max(life)) ELSE min(life) END;

-- The basic life and static safety of each part, with its warnings. The columns of a race are those of the radial one,
-- unless only the thrust race is loaded. lubricant is 'oil', 'grease', or null for whichever allows the higher speed.
CREATE MACRO _basic_lives(steps, part_id, lubricant, load_factor, housed, f0) AS TABLE
WITH cycles AS (
    SELECT catalog, part_key, family, is_thrust, element, c, c0, c_name, c0_name, source AS xy_source,
        peak_fr, peak_fa, peak_rpm, mean_rpm,
        _refusal(family, element, c, c_name, peak_fr, peak_fa, bool_or(p IS NULL)) AS refusal,
        -- A constant load stays exact, which it would not through a power and its root.
        CASE WHEN min(p) = max(p) THEN max(p)
            ELSE mean_load_n(p, step_rpm, step_time, life_exponent(element)) END AS mean_p,
        max(p) AS peak_p, CASE WHEN count(p0) = count(*) THEN max(p0) END AS peak_p0,
        bool_or(is_off_table) AS is_off_table,
        CASE WHEN count(*) = 1 AND count(e) = 1 THEN any_value({'e': e, 'x': xy[1], 'y': xy[2]}) END AS xye
    FROM _step_loads(steps, part_id, load_factor, housed, f0)
    GROUP BY catalog, part_key, family, is_thrust, element, c, c0, c_name, c0_name, source,
        peak_fr, peak_fa, peak_rpm, mean_rpm
), races AS (
    SELECT *,
        CASE WHEN refusal IS NULL AND mean_p > 0 THEN l10h(c, mean_p, mean_rpm, life_exponent(element)) END AS hours,
        CASE WHEN c0 > 0 AND peak_p0 > 0 THEN static_safety(c0, peak_p0) END AS race_safety
    FROM cycles
    WHERE family <> 'combined' OR peak_p > 0
), joined AS (
    SELECT catalog, part_key, min(refusal) AS refusal, _joint_life(hours) AS l10h,
        CASE WHEN count(race_safety) = count(*) THEN min(race_safety) END AS static_safety,
        first(races ORDER BY hours IS NULL, is_thrust) AS main,
        CASE WHEN count(hours) = 2 THEN any_value(races) FILTER (is_thrust) END AS thrust,
        bool_or(peak_p > c / 2) AS is_overloaded, flatten(list([c_name, c0_name])) AS ratings_used
    FROM races
    GROUP BY catalog, part_key
), limited AS (
    SELECT *,
        CASE WHEN _one_of(lubricant, ['oil', 'grease'], 'the lubricant') IS DISTINCT FROM 'grease' AND speed_oil_rpm > 0
                THEN {'allowed_by': 'speed_oil_rpm', 'allowed_rpm': speed_oil_rpm}
            WHEN lubricant IS DISTINCT FROM 'oil' AND speed_grease_rpm > 0
                THEN {'allowed_by': 'speed_grease_rpm', 'allowed_rpm': speed_grease_rpm}
            WHEN speed_limit_rpm > 0 THEN {'allowed_by': 'speed_limit_rpm', 'allowed_rpm': speed_limit_rpm}
            ELSE {'allowed_by': 'speed_reference_rpm', 'allowed_rpm': speed_reference_rpm} END AS speed,
        ratings_used || ['bore_mm', 'outer_diameter_mm', 'width_mm', 'max_load_n', 'track_capacity_n']
            || ['speed_oil_rpm', 'speed_grease_rpm', 'speed_limit_rpm', 'speed_reference_rpm', 'fatigue_limit_n']
            || CASE WHEN main.peak_fa > 0
                THEN ['factor_f0', 'factor_e', 'factor_y', 'factor_y0', 'factor_y1', 'factor_y2'] ELSE [] END AS used
    FROM joined JOIN _ratings USING (catalog, part_key) LEFT JOIN _doubts USING (catalog, part_key)
)
SELECT *, _messages([
    CASE WHEN main.peak_rpm > coalesce(allowed_rpm, top_speed_rpm)
            THEN 'the speed is over the limit of ' || _shown(coalesce(allowed_rpm, top_speed_rpm)) || ' rpm'
        WHEN allowed_rpm IS NULL THEN 'no speed limit is known' || coalesce(' for ' || lubricant, '')
        WHEN lubricant IS NULL AND main.peak_rpm > speed_grease_rpm
            THEN 'the speed needs oil: the limit with grease is ' || _shown(speed_grease_rpm) || ' rpm'
        WHEN main.peak_rpm > speed_reference_rpm
            THEN 'the speed is over the thermal reference speed of ' || _shown(speed_reference_rpm) || ' rpm' END,
    CASE WHEN is_overloaded THEN 'the load is over C/2, where the life formula does not hold' END,
    CASE WHEN NOT housed AND main.peak_fr > max_load_n
            THEN 'the load is over the permissible load Pmax of ' || _shown(max_load_n) || ' N'
        WHEN static_safety < 1 THEN 'the static safety is below 1: the load dents the raceways'
        WHEN static_safety IS NULL
            THEN 'the static safety is unknown, as ' || main.c0_name || ' or a factor is missing' END,
    CASE WHEN main.is_off_table THEN 'f0 Fa / C0 is outside the table of e and Y, whose nearest end was used' END
]) || _flagged_inputs(doubts, used) AS warnings
FROM (SELECT * EXCLUDE (speed), unnest(speed) FROM limited);
