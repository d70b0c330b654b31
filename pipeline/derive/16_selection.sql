-- Choosing a part.

-- Whether a size is the one asked for, within the rounding of an inch size. Any size is, if none is asked for.
CREATE MACRO _is_size(size, asked, what) AS _positive(asked, what) IS NULL OR abs(size - asked) < 0.01;

-- The traits that a part has, by the names that select_bearings takes.
CREATE MACRO _traits(p) AS MAP {
    'inner_ring': p.has_inner_ring, 'sealed': p.sealing <> 'open', 'full_complement': p.full_complement, 'crowned': p.crowned,
    'closed_end': p.closed_end, 'flanged': p.flanged, 'stainless': p.stainless, 'double_row': p.double_row,
    'separable': p.separable, 'inch': p.unit_system = 'inch'
};

-- A list of words as a message shows it.
CREATE MACRO _listed(words) AS list_aggregate(words::TEXT[], 'string_agg', ', ');

-- The parts of all makers that meet the conditions, ranked: those without a warning first, then by outside diameter,
-- width and life. The load is given as for bearing_life. in_families, makers, traits and without are lists.
-- If no part is left, an error names the condition that failed.
CREATE MACRO select_bearings(
    radial_n := 0, axial_n := 0, rpm := NULL, steps := NULL, load_factor := 1, life_h := NULL, lubricant := NULL,
    min_static_safety := 1, bore := NULL, stud := NULL, min_bore := NULL, max_outer := NULL, max_width := NULL,
    in_families := NULL, makers := NULL, traits := NULL, without := NULL
) AS TABLE
WITH candidates AS (
    SELECT *, [trait.key FOR trait IN map_entries(_traits(b)) IF trait.value] AS has_traits,
        [_one_of(name, map_keys(_traits(b)), 'a trait') FOR name IN coalesce(traits::TEXT[], [])] AS wanted,
        [_one_of(name, map_keys(_traits(b)), 'a trait') FOR name IN coalesce(without::TEXT[], [])] AS unwanted,
        count(top_speed_rpm) OVER (PARTITION BY catalog) > 0 AS lists_speeds
    FROM _basic_lives(_cycle(steps, radial_n, axial_n, rpm), NULL, lubricant, load_factor, false, NULL) b
    WHERE rolling_element IS NOT NULL
), tested AS MATERIALIZED (
    -- The first condition that each part fails.
    SELECT catalog, part_key, maker, designation, family, bore_mm, stud_diameter_mm, outer_diameter_mm, width_mm, mass_g,
        main, l10h, static_safety, allowed_rpm, track_capacity_n, status, warnings,
        list_position([coalesce(passes, false) FOR passes IN [
            in_families IS NULL OR list_contains(in_families::TEXT[], family),
            makers IS NULL OR len([name FOR name IN makers::TEXT[] IF contains(lower(concat(maker, ' ', catalog)), lower(name))]) > 0,
            _is_size(bore_mm, bore, 'the bore') AND _is_size(stud_diameter_mm, stud, 'the stud diameter'),
            _positive(min_bore, 'the smallest bore') IS NULL OR bore_mm >= min_bore,
            _positive(max_outer, 'the largest outside diameter') IS NULL OR outer_diameter_mm <= max_outer,
            _positive(max_width, 'the largest width') IS NULL
                OR width_mm > 0 AND greatest(width_mm, inner_ring_width_mm, outer_ring_width_mm) <= max_width,
            list_has_all(has_traits, wanted) AND NOT list_has_any(has_traits, unwanted),
            refusal IS NULL,
            main.peak_rpm <= allowed_rpm OR NOT lists_speeds,
            static_safety >= _not_negative(min_static_safety, 'the static safety') AND main.peak_fr <= coalesce(max_load_n, main.peak_fr),
            _positive(life_h, 'the life') IS NULL OR l10h >= life_h,
            false
        ]], false) AS stage
    FROM candidates
), furthest AS (
    SELECT stage, 'no part fits: ' || CASE stage
        WHEN 1 THEN 'no rated part is of the family ' || _listed(in_families)
        WHEN 2 THEN 'no rated part of the families asked for is made by ' || _listed(makers)
        ELSE count(*) || ' met the earlier conditions, but none ' || CASE stage
            WHEN 3 THEN concat_ws(' and ', 'has a bore of ' || _shown(bore) || ' mm', 'has a stud of ' || _shown(stud) || ' mm')
                || coalesce('; the nearest is ' || _shown(first(CASE WHEN bore IS NULL THEN stud_diameter_mm ELSE bore_mm END
                    ORDER BY coalesce(abs(bore_mm - bore), abs(stud_diameter_mm - stud)))) || ' mm', '')
            WHEN 4 THEN concat('has a bore of at least ', _shown(min_bore), ' mm', '; the largest is ' || _shown(max(bore_mm)) || ' mm')
            WHEN 5 THEN concat('has an outside diameter up to ', _shown(max_outer), ' mm', '; the smallest is ' || _shown(min(outer_diameter_mm)) || ' mm')
            WHEN 6 THEN concat('has a width up to ', _shown(max_width), ' mm', '; the narrowest is ' || _shown(min(width_mm)) || ' mm')
            WHEN 7 THEN concat_ws(' and ', 'has the traits ' || _listed(traits), 'is without the traits ' || _listed(without))
            WHEN 8 THEN 'takes loads in these directions; ' || min(designation) || ' ' || arg_min(main.refusal, designation)
            WHEN 9 THEN concat('allows the speed', ' with ' || lubricant, '; the highest limit is ' || _shown(max(allowed_rpm)) || ' rpm')
            WHEN 10 THEN concat('has a static safety of ', _shown(min_static_safety), ' within its permissible load',
                '; the highest is ' || _shown(round(max(static_safety), 2)))
            WHEN 11 THEN 'reaches a life of ' || _shown(life_h) || ' h; the longest is ' || _shown(round(max(l10h))) || ' h, of '
                || arg_max(catalog || ':' || designation, l10h)
        END END AS failure
    FROM tested
    GROUP BY stage
    ORDER BY stage DESC
    LIMIT 1
), passed AS (
    SELECT * REPLACE (warnings || _messages([
        CASE WHEN main.peak_fr > track_capacity_n THEN 'the load is over the capacity of a 40 HRC track' END
    ]) AS warnings)
    FROM tested
    WHERE stage = (
        SELECT CASE WHEN max(stage) = 12 THEN 12 ELSE error(coalesce(max(failure), 'the database has no rated parts')) END FROM furthest
    )
)
SELECT row_number() OVER (ORDER BY len(warnings) > 0, outer_diameter_mm, width_mm, l10h DESC, catalog, part_key) AS rank,
    catalog, part_key, maker, designation, family, bore_mm, stud_diameter_mm, outer_diameter_mm, width_mm, mass_g,
    main.c AS dynamic_rating_n, main.mean_p AS equivalent_load_n, l10h, static_safety, allowed_rpm AS speed_limit_rpm, status, warnings
FROM passed
ORDER BY rank;
