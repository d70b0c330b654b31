-- Choosing a part.

-- Whether a size is the one asked for, within the rounding of an inch size. Any size is, if none is asked for.
CREATE MACRO _is_size(size, asked, what) AS _positive(asked, what) IS NULL OR abs(size - asked) < 0.01;

-- Where each of the named traits stands in the list has_traits of select_bearings.
CREATE MACRO _trait_positions(names) AS TABLE
WITH known AS (
    SELECT ['inner_ring', 'sealed', 'full_complement', 'crowned', 'closed_end', 'flanged', 'stainless', 'double_row',
        'separable', 'inch'] AS known
)
SELECT [list_position(known, _one_of(name, known, 'a trait')) FOR name IN coalesce(names::TEXT[], [])] AS positions
FROM known;

-- The parts of all makers that meet the conditions, ranked: those without a warning first, then by outside diameter,
-- width and life. The load is given as for bearing_life, or left out to search by size, traits and speed alone.
-- in_families, makers, traits and without are lists. If no part is left, an error names the condition that failed.
CREATE MACRO select_bearings(
    radial_n := NULL, axial_n := NULL, rpm := NULL, steps := NULL, load_factor := 1, life_h := NULL, lubricant := NULL,
    min_static_safety := 1, bore := NULL, stud := NULL, min_bore := NULL, max_outer := NULL, max_width := NULL,
    in_families := NULL, makers := NULL, traits := NULL, without := NULL
) AS TABLE
WITH candidates AS (
    SELECT *, coalesce(radial_n, axial_n) IS NOT NULL OR steps IS NOT NULL AS is_loaded,
        catalog IN (SELECT catalog FROM _ratings WHERE top_speed_rpm > 0) AS lists_speeds,
        -- A flange, or the thrust part of a combined bearing, stands out from the outer ring.
        CASE WHEN outer_diameter_mm > 0 THEN greatest(outer_diameter_mm, flange_diameter_mm,
            CASE WHEN family = 'combined' THEN greatest(drawing_cap_d1_mm, drawing_cap_d2_mm) END) END AS across_mm,
        CASE WHEN width_mm > 0 THEN greatest(width_mm, inner_ring_width_mm, outer_ring_width_mm) END AS along_mm,
        [has_inner_ring, sealing <> 'open', full_complement, crowned, closed_end, flanged, stainless, double_row,
            separable, unit_system = 'inch'] AS has_traits
    -- Without a load, a token one finds the ratings and the speed limits.
    FROM _basic_lives(
        CASE WHEN coalesce(radial_n, axial_n) IS NULL AND steps IS NULL THEN _cycle(NULL, 1, 0, coalesce(rpm, 1))
            ELSE _cycle(steps, coalesce(radial_n, 0), coalesce(axial_n, 0), rpm) END,
        NULL, lubricant, load_factor, false, NULL)
    WHERE rolling_element IS NOT NULL
), tested AS MATERIALIZED (
    -- The first condition that each part fails.
    SELECT catalog, part_key, maker, designation, family, bore_mm, stud_diameter_mm, outer_diameter_mm, width_mm,
        across_mm, along_mm, mass_g, status, main, refusal, l10h, static_safety, allowed_rpm, track_capacity_n,
        is_loaded, CASE WHEN is_loaded THEN warnings ELSE _flagged_inputs(doubts, used) END AS warnings,
        list_position([coalesce(passes, false) FOR passes IN [
            in_families IS NULL OR list_contains(in_families::TEXT[], family),
            makers IS NULL
                OR len([name FOR name IN makers::TEXT[] IF concat(maker, ' ', catalog) ILIKE '%' || name || '%']) > 0,
            _is_size(bore_mm, bore, 'the bore') AND _is_size(stud_diameter_mm, stud, 'the stud diameter'),
            _positive(min_bore, 'the smallest bore') IS NULL OR bore_mm >= min_bore,
            _positive(max_outer, 'the largest outside diameter') IS NULL OR across_mm <= max_outer,
            _positive(max_width, 'the largest width') IS NULL OR along_mm <= max_width,
            len([i FOR i IN wanted.positions IF has_traits[i] IS NOT true]) = 0
                AND len([i FOR i IN unwanted.positions IF has_traits[i]]) = 0,
            NOT is_loaded OR refusal IS NULL,
            main.peak_rpm <= allowed_rpm OR NOT lists_speeds OR rpm IS NULL AND steps IS NULL,
            NOT is_loaded OR static_safety >= _not_negative(min_static_safety, 'the static safety')
                AND main.peak_fr <= coalesce(max_load_n, main.peak_fr),
            CASE WHEN _positive(life_h, 'the life') IS NULL THEN true WHEN is_loaded THEN l10h >= life_h
                ELSE error('a life needs a load and a speed') END,
            false
        ]], false) AS stage
    FROM candidates, _trait_positions(traits) wanted, _trait_positions(without) unwanted
), furthest AS (
    -- What stopped the parts that came furthest, and how near they came.
    SELECT stage, 'no part fits: ' || CASE stage
        WHEN 1 THEN 'no rated part is of the family ' || _listed(in_families)
        WHEN 2 THEN 'no rated part of the families asked for is made by ' || _listed(makers)
        ELSE count(*) || ' met the earlier conditions, but none ' || CASE stage
            WHEN 3 THEN 'has ' || concat_ws(' and ', 'a bore of ' || _mm(bore), 'a stud of ' || _mm(stud))
                || concat('; the nearest bore is ' || _mm(arg_min(bore_mm, abs(bore_mm - bore))),
                    '; the nearest stud is ' || _mm(arg_min(stud_diameter_mm, abs(stud_diameter_mm - stud))))
            WHEN 4 THEN concat('has a bore of at least ', _mm(min_bore), '; the largest is ' || _mm(max(bore_mm)))
            WHEN 5 THEN concat('has an outside diameter up to ', _mm(max_outer),
                '; the smallest is ' || _mm(min(across_mm)))
            WHEN 6 THEN concat('has a width up to ', _mm(max_width), '; the narrowest is ' || _mm(min(along_mm)))
            WHEN 7 THEN concat_ws(' and ', 'has the traits ' || _listed(traits), 'is without ' || _listed(without))
            WHEN 8 THEN 'can take this load; ' || min(designation || ' ' || refusal)
            WHEN 9 THEN concat('allows the speed', ' with ' || lubricant,
                '; the highest limit is ' || _shown(max(allowed_rpm)) || ' rpm')
            WHEN 10 THEN concat('has a static safety of ', _shown(min_static_safety), ' within its permissible load',
                '; the highest is ' || _shown(round(max(static_safety), 2)))
            WHEN 11 THEN concat('reaches a life of ', _shown(life_h), ' h; the longest is ',
                _shown(round(max(l10h))), ' h, of ', arg_max(catalog || ':' || designation, l10h))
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
        SELECT CASE WHEN max(stage) = 12 THEN 12 -- the false that ends the list of conditions
            ELSE error(coalesce(max(failure), 'the database has no rated parts')) END
        FROM furthest
    )
)
SELECT
    row_number() OVER (ORDER BY len(warnings) > 0, outer_diameter_mm, width_mm, passed.l10h DESC, catalog, part_key)
        AS rank,
    catalog, part_key, maker, designation, family, bore_mm, stud_diameter_mm, outer_diameter_mm, width_mm, mass_g,
    main.c AS dynamic_rating_n, CASE WHEN is_loaded THEN main.mean_p END AS equivalent_load_n,
    CASE WHEN is_loaded THEN l10h END AS l10h, CASE WHEN is_loaded THEN static_safety END AS static_safety,
    allowed_rpm AS speed_limit_rpm, status, warnings
FROM passed
ORDER BY rank;
