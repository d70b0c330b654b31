-- What a fit does to a steel ring on a steel seat. Interference is in µm, and negative for a clearance.
-- The same formulas serve both rings: seat_mm is d or D, raceway_mm is that ring's raceway diameter, and wall_mm is
-- the bore of a hollow shaft or the outside diameter of a thin housing (null for a solid shaft or a massive housing).

-- Interference that is left when pressing has smoothed a 'ground' or 'turned' shaft. A clearance stays as it is.
CREATE MACRO effective_interference_um(interference_um, bore_mm, finish := 'ground') AS
    CASE WHEN interference_um <= 0 THEN interference_um
    ELSE interference_um * _positive(bore_mm, 'the bore')
        / (bore_mm + CASE _one_of(finish, ['ground', 'turned'], 'the finish') WHEN 'turned' THEN 3 ELSE 2 END)
    END;

-- Interference that an inner ring loses as the radial load stretches it.
CREATE MACRO load_interference_loss_um(radial_n, bore_mm, width_mm, c0_n) AS
    CASE _positive(radial_n, 'the radial load') <= 0.25 * _positive(c0_n, 'the static load rating')
        WHEN true THEN 0.08 * sqrt(_positive(bore_mm, 'the bore') * radial_n / _positive(width_mm, 'the width'))
        WHEN false THEN 0.02 * radial_n / _positive(width_mm, 'the width')
    END;

-- The smaller of two diameters over the larger.
CREATE MACRO _ratio(a, b) AS CASE WHEN a < b THEN a / b ELSE b / a END;

-- The share of an interference that stays in the ring, as a hollow shaft or a thin housing gives way.
CREATE MACRO _wall_factor(seat_mm, raceway_mm, wall_mm) AS CASE
    WHEN _positive(seat_mm, 'the seat diameter') = _positive(raceway_mm, 'the raceway diameter')
        THEN error('the raceway diameter must differ from the seat diameter')
    WHEN wall_mm IS NULL THEN 1
    WHEN raceway_mm > seat_mm AND NOT (wall_mm >= 0 AND wall_mm < seat_mm)
        THEN error('the bore of a hollow shaft must be from 0 to below ' || _mm(seat_mm) || ', not '
            || _shown(wall_mm))
    WHEN raceway_mm < seat_mm AND NOT (wall_mm > seat_mm AND isfinite(wall_mm))
        THEN error('the outside diameter of the housing must be above ' || _mm(seat_mm) || ', not '
            || _shown(wall_mm))
    ELSE (1 - pow(_ratio(seat_mm, wall_mm), 2)) / (1 - pow(_ratio(raceway_mm, wall_mm), 2))
END;

-- Radial clearance that a fit takes up: the growth of an inner raceway, or the shrinkage of an outer one.
CREATE MACRO fit_clearance_loss_um(interference_um, seat_mm, raceway_mm, wall_mm := NULL) AS
    _at_least(interference_um, 0) * _ratio(seat_mm, raceway_mm) * _wall_factor(seat_mm, raceway_mm, wall_mm);

-- Force to press a ring onto or into its seat, or to remove it, for an effective interference.
CREATE MACRO press_force_n(interference_um, width_mm, seat_mm, raceway_mm, wall_mm := NULL, removal := false) AS
    9.8 * CASE WHEN removal THEN 6 ELSE 4 END * _at_least(interference_um, 0) * _positive(width_mm, 'the width')
    * (1 - pow(_ratio(seat_mm, raceway_mm), 2)) * _wall_factor(seat_mm, raceway_mm, wall_mm);

-- Radial clearance that is lost when the inner ring, the outer ring and the rolling elements warm up by so many kelvin.
CREATE MACRO thermal_clearance_loss_um(inner_raceway_mm, outer_raceway_mm, inner_rise, outer_rise, element_rise) AS
    12.5e-3 * (_positive(inner_raceway_mm, 'the inner raceway diameter') * _within(inner_rise, -300, 300, 'a rise')
        - outer_raceway_mm * _within(outer_rise, -300, 300, 'a rise')
        + _positive(outer_raceway_mm - inner_raceway_mm, 'the gap between the raceways')
            * _within(element_rise, -300, 300, 'a rise'));

-- Roller set bore of a drawn cup in a rigid housing, from its bore in the ring gauge: the thin cup follows the housing.
CREATE MACRO mounted_cup_bore_mm(gauged_bore_mm, ring_gauge_mm, housing_mm) AS
    gauged_bore_mm + housing_mm - ring_gauge_mm;
