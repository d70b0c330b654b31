-- The printed factors that hold for a catalog's parts: its own maker's, and none that a check doubts.

-- For each catalog and family, the catalogs whose technical tables apply. Its own comes first.
CREATE VIEW _maker_tables AS
SELECT own.catalog, families.family, other.catalog AS source_catalog, own.catalog <> other.catalog AS is_borrowed
FROM catalogs own
JOIN catalogs other ON lower(coalesce(own.maker, own.catalog)) = lower(coalesce(other.maker, other.catalog))
CROSS JOIN families;

-- Where a printed table stands, from the pages and lines of its rows.
CREATE MACRO _table_place(source, on_page, on_line) AS
    _place(source, min(on_page), min(on_line)) || '-' || max(on_line);

-- The maker's curves for each family, as lists of arguments and values. Of a repeated point the first is taken.
CREATE VIEW _curves AS
WITH points AS (
    SELECT m.*, f.factor, f.argument, f.value, f.page, f.line
    FROM _maker_tables m JOIN factors f ON f.catalog = m.source_catalog AND coalesce(f.family, m.family) = m.family
    WHERE f.status = 'ok'
    QUALIFY row_number() OVER (
        PARTITION BY m.catalog, m.family, m.source_catalog, f.factor, f.argument ORDER BY f.page, f.line) = 1
), curves AS (
    SELECT catalog, family, factor, {'xs': list(argument ORDER BY argument), 'ys': list(value ORDER BY argument),
        'source': _table_place(source_catalog, page, line)} AS curve
    FROM points
    GROUP BY catalog, family, factor, is_borrowed, source_catalog
    HAVING count(*) > 1
    QUALIFY row_number() OVER (PARTITION BY catalog, family, factor ORDER BY is_borrowed, source_catalog) = 1
)
SELECT catalog, family, any_value(curve) FILTER (factor = 'reliability') AS reliability_curve,
    any_value(curve) FILTER (factor = 'temperature') AS temperature_curve,
    any_value(curve) FILTER (factor = 'track_hardness') AS track_curve
FROM curves
GROUP BY catalog, family;

-- The maker's preloads and static safeties for named conditions. Where it advises no static safety, ISO 76 does.
CREATE VIEW _conditions AS
WITH printed AS (
    SELECT m.catalog, m.family, f.factor, f.condition, f.description, f.min_value,
        _place(f.catalog, f.page, f.line) AS source
    FROM _maker_tables m
    JOIN factor_ranges f ON f.catalog = m.source_catalog AND coalesce(f.family, m.family) = m.family
    WHERE f.status = 'ok' AND f.factor IN ('preload', 'static_safety')
    QUALIFY row_number() OVER (
        PARTITION BY m.catalog, m.family, f.factor, f.condition ORDER BY is_borrowed, f.catalog, f.line) = 1
), standard(rolling_element, description, min_value) AS (VALUES
    ('ball', 'normal service', 1), ('ball', 'shock loads', 1.5), ('ball', 'quiet running', 2),
    ('roller', 'normal service', 1.5), ('roller', 'quiet running or shock loads', 3)
)
SELECT catalog, family, list({'factor': factor, 'condition': condition, 'min_value': min_value,
    'description': description, 'source': source} ORDER BY min_value, description, condition) AS conditions
FROM (
    FROM printed
    UNION ALL
    SELECT catalog, family, 'static_safety', NULL, s.description, min_value, 'ISO 76'
    FROM catalogs CROSS JOIN families JOIN standard s USING (rolling_element)
    ANTI JOIN (FROM printed WHERE factor = 'static_safety') USING (catalog, family)
)
GROUP BY catalog, family;

-- The names of the rules that hold for each catalog, as its maker states them.
CREATE VIEW _catalog_rules AS
SELECT catalog, list(rule) AS maker_rules
FROM catalogs c JOIN _maker_rules r ON _is_named(c.maker, r.maker)
GROUP BY catalog;

-- The load factors of each catalog's ball bearings, by contact angle and for one row or two opposed ones: the table
-- that its maker prints, else the standard's.
CREATE VIEW _ball_factors AS
WITH points AS (
    SELECT m.*, f.relative_axial_load AS ratio, f.e, f.x, f.y, f.page, f.line
    FROM _maker_tables m JOIN equivalent_load_factors f ON f.catalog = m.source_catalog AND f.family = m.family
    WHERE m.family IN ('deep_groove_ball', 'insert_ball') AND f.status = 'ok'
    QUALIFY row_number() OVER (PARTITION BY m.catalog, m.family, m.source_catalog, ratio ORDER BY f.page, f.line) = 1
), offered AS (
    SELECT catalog, family, 0 AS angle, false AS is_opposed, is_borrowed::INTEGER AS preference,
        list(ratio ORDER BY ratio) AS ratios, list(e ORDER BY ratio) AS es, list(0::DOUBLE) AS low_ys,
        list(y ORDER BY ratio) AS high_ys, max(x) AS x, 0.6 AS x0, 0.5 AS y0,
        _table_place(source_catalog, page, line) AS source
    FROM points
    GROUP BY catalog, family, is_borrowed, source_catalog
    HAVING count(*) > 1
    UNION ALL
    SELECT catalog, family, angle, is_opposed, 2 + (t.maker IS NULL)::INTEGER, ratios, es, low_ys, high_ys, x, x0, y0,
        source
    FROM catalogs c JOIN _standard_ball_factors t ON t.maker IS NULL OR _is_named(c.maker, t.maker)
)
SELECT * EXCLUDE (preference)
FROM offered
QUALIFY row_number() OVER (PARTITION BY catalog, family, angle, is_opposed ORDER BY preference, source) = 1;

-- A factor that the user gives, else 1 where it does not matter, else the maker's curve at x. Without any of them it
-- raises an error that asks for the factor.
CREATE MACRO _curve_factor(given, is_neutral, curve, x, unit, what) AS CASE
    WHEN given IS NOT NULL THEN {'value': given, 'source': 'given'}
    WHEN x BETWEEN curve.xs[1] AND curve.xs[-1]
        THEN {'value': _interpolate(curve.xs, curve.ys, x), 'source': curve.source}
    WHEN is_neutral THEN {'value': 1, 'source': NULL}
    ELSE error('the maker prints no ' || what || ' for ' || _shown(x) || ' ' || unit
        || coalesce(' (only from ' || _shown(curve.xs[1]) || ' to ' || _shown(curve.xs[-1]) || ')', '')
        || '; ask the maker for it, and give it as the ' || what)
END;

-- The factor on a follower's track capacity, which is listed for 40 HRC.
CREATE MACRO _track_factor(given, hrc, curve) AS
    _curve_factor(_positive(given, 'the track factor'), hrc = 40, curve, hrc, 'HRC', 'track factor');
