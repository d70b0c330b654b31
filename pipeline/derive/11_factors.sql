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

-- The maker's curve for each factor, as lists of arguments and values. Of a repeated point the first is taken.
CREATE VIEW _curves AS
WITH points AS (
    SELECT m.*, f.factor, f.argument, f.value, f.page, f.line
    FROM _maker_tables m JOIN factors f ON f.catalog = m.source_catalog AND coalesce(f.family, m.family) = m.family
    WHERE f.status = 'ok'
    QUALIFY row_number() OVER (
        PARTITION BY m.catalog, m.family, m.source_catalog, f.factor, f.argument ORDER BY f.page, f.line) = 1
)
SELECT catalog, family, factor, list(argument ORDER BY argument) AS xs, list(value ORDER BY argument) AS ys,
    _table_place(source_catalog, page, line) AS source
FROM points
GROUP BY catalog, family, factor, is_borrowed, source_catalog
HAVING count(*) > 1
QUALIFY row_number() OVER (PARTITION BY catalog, family, factor ORDER BY is_borrowed, source_catalog) = 1;

-- The maker's factors for named conditions.
CREATE VIEW _conditions AS
SELECT m.catalog, m.family, f.factor, f.condition, f.description, f.min_value,
    _place(f.catalog, f.page, f.line) AS source
FROM _maker_tables m JOIN factor_ranges f ON f.catalog = m.source_catalog AND coalesce(f.family, m.family) = m.family
WHERE f.status = 'ok'
QUALIFY row_number() OVER (
    PARTITION BY m.catalog, m.family, f.factor, f.condition ORDER BY is_borrowed, f.catalog, f.line) = 1;

-- X, Y and e of deep groove ball bearings against i f0 Fa / C0r, for each catalog: its maker's, else those of ISO 281.
CREATE VIEW _ball_load_factors AS
WITH points AS (
    SELECT m.catalog, m.is_borrowed, m.source_catalog, f.relative_axial_load AS ratio, f.e, f.x, f.y, f.page, f.line
    FROM _maker_tables m JOIN equivalent_load_factors f ON f.catalog = m.source_catalog AND f.family = m.family
    WHERE m.family = 'deep_groove_ball' AND f.status = 'ok'
    QUALIFY row_number() OVER (PARTITION BY m.catalog, m.source_catalog, ratio ORDER BY f.page, f.line) = 1
), offered AS (
    SELECT catalog, is_borrowed::INTEGER AS preference,
        list(ratio ORDER BY ratio) AS ratios, list(e ORDER BY ratio) AS es,
        list(x ORDER BY ratio) AS xs, list(y ORDER BY ratio) AS ys, _table_place(source_catalog, page, line) AS source
    FROM points
    GROUP BY catalog, is_borrowed, source_catalog
    HAVING count(*) > 1
    UNION ALL
    SELECT catalog, 2,
        [0.172, 0.345, 0.689, 1.03, 1.38, 2.07, 3.45, 5.17, 6.89]::DOUBLE[],
        [0.19, 0.22, 0.26, 0.28, 0.30, 0.34, 0.38, 0.42, 0.44]::DOUBLE[],
        [0.56, 0.56, 0.56, 0.56, 0.56, 0.56, 0.56, 0.56, 0.56]::DOUBLE[],
        [2.30, 1.99, 1.71, 1.55, 1.45, 1.31, 1.15, 1.04, 1.00]::DOUBLE[],
        'ISO 281'
    FROM catalogs
)
SELECT catalog, ratios, es, xs, ys, source
FROM offered
QUALIFY row_number() OVER (PARTITION BY catalog ORDER BY preference, source) = 1;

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
