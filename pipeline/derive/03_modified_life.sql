-- What reliability, lubrication and dirt do to the life.

-- Life at a reliability over the life at 90 %, for a Weibull slope of 1.5.
CREATE MACRO _weibull_ratio(reliability_pct) AS pow(ln(100 / reliability_pct) / ln(100 / 90), 2 / 3);

-- Reliability factor a1 of ISO 281:1990, which the catalogs print. From 90 to 99 %, rounded as in the standard.
CREATE MACRO reliability_factor_1990(reliability_pct) AS
    round(_weibull_ratio(_within(reliability_pct, 90, 99, 'the reliability in %')), 2);

-- Reliability factor a1 of ISO 281:2007. From 90 to 99.95 %, rounded as in the standard.
CREATE MACRO reliability_factor(reliability_pct) AS
    round(0.95 * _weibull_ratio(_within(reliability_pct, 90, 99.95, 'the reliability in %')) + 0.05,
        CASE WHEN reliability_pct >= 99.9 THEN 3 ELSE 2 END);

-- Viscosity in mm²/s that just parts the rolling surfaces. The viscosity ratio kappa is the oil's viscosity over it.
CREATE MACRO reference_viscosity(rpm, pitch_mm) AS
    CASE WHEN _positive(rpm, 'the speed') < 1000 THEN 45000 * pow(rpm, -0.83) ELSE 4500 * pow(rpm, -0.5) END
    / sqrt(_positive(pitch_mm, 'the pitch diameter'));

-- Contamination factor eC: the low end of the range that ISO 281 gives for the cleanliness, which is one of
-- extreme, high, normal, slight, typical and severe.
CREATE MACRO contamination_factor(cleanliness, pitch_mm) AS
    (CASE _one_of(cleanliness, ['extreme', 'high', 'normal', 'slight', 'typical', 'severe'], 'the cleanliness')
        WHEN 'extreme' THEN [1.0, 1.0] WHEN 'high' THEN [0.6, 0.8] WHEN 'normal' THEN [0.5, 0.6]
        WHEN 'slight' THEN [0.3, 0.4] WHEN 'typical' THEN [0.1, 0.2] WHEN 'severe' THEN [0.0, 0.0]
    END)[1 + (_positive(pitch_mm, 'the pitch diameter') >= 100)::INTEGER]::DOUBLE;

-- Estimate of the fatigue load limit Cu, for a part that has none printed.
CREATE MACRO estimated_fatigue_limit_n(rolling_element, c0_n, pitch_mm) AS
    _positive(c0_n, 'the static load rating') * CASE life_exponent(rolling_element)
        WHEN 3 THEN pow(100 / _at_least(pitch_mm, 100), 0.5) / 22
        ELSE pow(100 / _at_least(pitch_mm, 100), 0.3) / 8.2
    END;

-- The lubrication term of aISO, from its ceiling and its coefficients for kappa below and from 0.4.
CREATE MACRO _film_term(kappa, ceiling, thin, thick) AS ceiling - CASE
    WHEN kappa < 0.4 THEN thin / pow(kappa, 0.054381)
    WHEN kappa < 1 THEN thick / pow(kappa, 0.19087)
    WHEN kappa >= 1 THEN thick / pow(least(kappa, 4), 0.071739)
END;

-- 0.1 (1 - relief)^-slope, which ISO 281 caps at 50.
CREATE MACRO _capped_life_gain(relief, slope) AS
    CASE WHEN 1 - relief < pow(500, -1 / slope) THEN 50 ELSE 0.1 * pow(1 - relief, -slope) END;

-- Life modification factor aISO of ISO 281:2007, from the viscosity ratio kappa (0.1 or more; above 4 it counts as 4)
-- and load_ratio = eC Cu / P.
CREATE MACRO iso_life_factor(rolling_element, kappa, load_ratio, thrust := false) AS CASE
    WHEN _positive(kappa, 'the viscosity ratio') < 0.1
        THEN error('ISO 281 gives no life for a viscosity ratio below 0.1; it is ' || _shown(kappa)
            || ' here, so use a thicker oil')
    WHEN _not_negative(load_ratio, 'eC Cu / P') IS NULL THEN NULL
    WHEN life_exponent(rolling_element) = 3 THEN _capped_life_gain(
        pow(_film_term(kappa, 2.5671, 2.2649, 1.9987), 0.83) * cbrt(load_ratio / CASE WHEN thrust THEN 3 ELSE 1 END),
        9.3)
    WHEN rolling_element = 'roller' THEN _capped_life_gain(
        _film_term(kappa, 1.5859, 1.3993, 1.2348) * pow(load_ratio / CASE WHEN thrust THEN 2.5 ELSE 1 END, 0.4), 9.185)
END;

-- Why Koyo's grease life formula does not hold, or null.
CREATE MACRO _beyond_grease_formula(dmn, load_ratio, temperature_c) AS CASE
    WHEN temperature_c > 120 THEN 'there is no grease life formula above 120 °C'
    WHEN dmn > 500000 THEN 'there is no grease life formula for mean diameter × speed above 500000'
    WHEN load_ratio > 0.2 THEN 'there is no grease life formula for P/C above 0.2'
END;

-- Koyo's grease life of a shielded or sealed miniature ball bearing. dmn is mean diameter × speed, load_ratio is P/C.
CREATE MACRO grease_life_h(dmn, load_ratio, temperature_c) AS CASE
    WHEN _beyond_grease_formula(dmn, load_ratio, temperature_c) IS NOT NULL
        THEN error(_beyond_grease_formula(dmn, load_ratio, temperature_c))
    ELSE pow(10, 6.10 - 4.40e-6 * _at_least(_positive(dmn, 'mean diameter × speed'), 125000)
        - 2.50 * (_at_least(_positive(load_ratio, 'P/C'), 0.05) - 0.05)
        - (0.021 - 1.80e-8 * _at_least(dmn, 125000)) * _at_least(temperature_c, 50))
END;
