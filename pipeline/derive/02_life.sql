-- Rating life, after ISO 281. The exponent is 3 for balls and 10/3 for rollers.

-- Basic rating life in hours of a bearing with dynamic rating c_n under the load p_n.
-- It calls no other macro, so it also works from a file that is attached under another name.
CREATE MACRO l10h(c_n, p_n, rpm, exponent) AS CASE
    WHEN c_n::DOUBLE NOT BETWEEN 1e-30 AND 1e30 THEN error('the load rating must be a number above zero, not ' || c_n)
    WHEN p_n::DOUBLE NOT BETWEEN 1e-30 AND 1e30 THEN error('the load must be a number above zero, not ' || p_n)
    WHEN rpm::DOUBLE NOT BETWEEN 1e-30 AND 1e30 THEN error('the speed must be a number above zero, not ' || rpm)
    WHEN exponent NOT BETWEEN 3 AND 3.34
        THEN error('the life exponent is 3 for balls and 10/3 for rollers, not ' || exponent)
    ELSE pow(c_n::DOUBLE / p_n, exponent) * 1e6 / (60 * rpm::DOUBLE)
END;

-- Basic rating life in millions of revolutions: the life in hours at a million revolutions an hour.
CREATE MACRO l10_mrev(c_n, p_n, exponent) AS l10h(c_n, p_n, 1e6 / 60, exponent);

-- Life exponent of 'ball' or 'roller' bearings.
CREATE MACRO life_exponent(rolling_element) AS
    CASE _one_of(rolling_element, ['ball', 'roller'], 'the rolling element') WHEN 'ball' THEN 3 WHEN 'roller'
        THEN 10 / 3 END;

-- Life factor fh, defined by L10h = 500 fh^exponent.
CREATE MACRO life_factor(life_h, exponent) AS
    pow(_positive(life_h, 'the life') / 500, 1 / _within(exponent, 3, 3.34, 'the life exponent'));

-- Speed factor fn, defined by fh = fn C / P: the life factor under a load equal to the rating.
CREATE MACRO speed_factor(rpm, exponent) AS life_factor(l10h(1, 1, rpm, exponent), exponent);

-- Dynamic rating that gives the life life_h under the load p_n.
CREATE MACRO required_rating_n(p_n, rpm, life_h, exponent) AS
    _positive(p_n, 'the load') * life_factor(life_h, exponent) / speed_factor(rpm, exponent);

-- Life of a combined bearing from the lives of its needle part and its thrust part, in their unit.
CREATE MACRO combined_life(radial_life, axial_life) AS
    pow(pow(_positive(radial_life, 'the life'), -1.5) + pow(_positive(axial_life, 'the life'), -1.5), -2 / 3);

-- Static safety factor C0 / P0.
CREATE MACRO static_safety(c0_n, p0_n) AS _positive(c0_n, 'the static load rating') / _positive(p0_n, 'the load');
