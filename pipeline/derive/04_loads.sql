-- Loads that vary, and loads that come from a drive.

-- Aggregate: the constant load that gives the same life as steps of load_n at rpm, each for a time in any unit.
CREATE MACRO mean_load_n(load_n, rpm, duration, exponent) AS pow(
    sum(pow(_not_negative(load_n, 'the load'), exponent)
        * _not_negative(rpm, 'the speed') * _not_negative(duration, 'the time'))
    / _positive(sum(rpm::DOUBLE * duration), 'the number of revolutions in the cycle'),
    1 / _within(max(exponent), 3, 3.34, 'the life exponent'));

-- Aggregate: the mean speed of steps at rpm, each for a time in any unit.
CREATE MACRO mean_speed_rpm(rpm, duration) AS
    sum(_not_negative(rpm, 'the speed') * _not_negative(duration, 'the time'))
    / _positive(sum(duration), 'the time of the cycle');

-- Mean of a load that rises and falls linearly, at constant speed.
CREATE MACRO ramp_mean_load_n(min_n, max_n) AS
    (_within(min_n, 0, max_n, 'the smallest load') + 2 * _positive(max_n, 'the largest load')) / 3;

-- The power mean of sin(t)^power over half a turn, by Wallis's integral.
CREATE MACRO _sine_mean(power, exponent) AS
    pow(gamma((power * exponent + 1) / 2) / gamma(power * exponent / 2 + 1) / sqrt(pi()), 1 / exponent);

-- Mean of a load that follows a 'full' sine between zero and max_n, or the upper 'half' of one, at constant speed.
-- It is integrated exactly: the catalogs' 0.65, 0.68 and 0.75 overstate the life of rollers.
CREATE MACRO sine_mean_load_n(max_n, wave, exponent) AS
    _positive(max_n, 'the largest load') * CASE _one_of(wave, ['full', 'half'], 'the wave')
        WHEN 'full' THEN _sine_mean(2, _within(exponent, 3, 3.34, 'the life exponent'))
        WHEN 'half' THEN _sine_mean(1, _within(exponent, 3, 3.34, 'the life exponent'))
    END;

-- Torque in N·m that carries power_kw at rpm.
CREATE MACRO drive_torque_nm(power_kw, rpm) AS 9550 * _positive(power_kw, 'the power') / _positive(rpm, 'the speed');

-- Load on the shaft from a belt or a chain. factor is the belt or chain factor fb.
CREATE MACRO belt_load_n(torque_nm, pitch_mm, factor) AS
    2000 * _positive(torque_nm, 'the torque') / _positive(pitch_mm, 'the pitch diameter')
    * _within(factor, 1, 10, 'the drive factor');

-- Load on the shaft from a spur gear: the resultant of the tangential and the radial force. factor is the gear factor
-- fz.
CREATE MACRO gear_load_n(torque_nm, pitch_mm, factor, pressure_angle_deg := 20) AS
    belt_load_n(torque_nm, pitch_mm, factor) / cos(radians(_within(pressure_angle_deg, 0, 45, 'the pressure angle')));

-- Loads on two bearings span_mm apart from load_n at position_mm from the first towards the second. An overhung load
-- has a position below zero or beyond the span; a negative result acts against the load. Add the results of several
-- loads.
CREATE MACRO bearing_reactions(load_n, position_mm, span_mm) AS {
    'first_n': load_n * (1 - position_mm / _positive(span_mm, 'the span')),
    'second_n': load_n * (position_mm / _positive(span_mm, 'the span'))
};
