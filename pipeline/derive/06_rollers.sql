-- A full complement of loose rollers in one row.

-- The number of rollers, which must be whole and at least 6.
CREATE MACRO _roller_count(rollers) AS
    CASE WHEN rollers::DOUBLE NOT BETWEEN 6 AND 1e6 OR rollers % 1 <> 0
        THEN error('a full complement needs a whole number of rollers, 6 or more, not ' || rollers)
    ELSE rollers::DOUBLE END;

-- Chordal factor K: the pitch diameter of touching rollers over their diameter.
CREATE MACRO chordal_factor(rollers) AS 1 / sin(pi() / _roller_count(rollers));

-- Factor fc of ISO 281 for a radial roller bearing; gamma is the roller diameter over the pitch diameter.
CREATE MACRO _roller_fc(gamma) AS
    551.13373::DOUBLE * 0.377 * 0.83 * pow(gamma, 2 / 9) * pow(1 - gamma, 29 / 27) / pow(1 + gamma, 1 / 4)
    * pow(1 + pow(1.04 * pow((1 - gamma) / (1 + gamma), 143 / 108), 9 / 2), -2 / 9);

-- bm fc Z^(3/4) of ISO 281 for touching rollers, for N and mm, with bm = 1.1. Koyo's Table B8-12 prints it for kN.
CREATE MACRO complement_factor(rollers) AS 1.1 * _roller_fc(1 / chordal_factor(rollers)) * pow(rollers, 3 / 4);

-- Basic dynamic radial load rating of a full complement. length_mm is the length that carries load.
CREATE MACRO complement_dynamic_n(rollers, diameter_mm, length_mm) AS
    complement_factor(rollers) * pow(_positive(length_mm, 'the effective roller length'), 7 / 9)
    * pow(_positive(diameter_mm, 'the roller diameter'), 29 / 27);

-- Basic static radial load rating of a full complement, after ISO 76. length_mm is the length that carries load.
CREATE MACRO complement_static_n(rollers, diameter_mm, length_mm, pitch_mm) AS
    44 * _positive(1 - diameter_mm / _positive(pitch_mm, 'the pitch diameter'), '1 - roller diameter / pitch diameter')
    * _roller_count(rollers) * _positive(length_mm, 'the effective roller length')
    * _positive(diameter_mm, 'the roller diameter');

-- Keystone constant Y: the rollers hold one another in an outer raceway smaller than Y times their diameter.
-- Y = 1 + 1 / s, where (Z - 2) asin(s) + asin(2 s) = pi; s is found by bisection between 0 and 0.5.
CREATE MACRO keystone_constant(rollers) AS 1 + 1 / list_reduce(
    list_prepend(0 * _roller_count(rollers), [pow(0.5, halving) FOR halving IN range(2, 50)]),
    lambda _s, _ds: CASE WHEN (rollers - 2) * asin(_s + _ds) + asin(2 * (_s + _ds)) < pi() THEN _s + _ds ELSE _s END);
