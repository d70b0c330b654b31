-- Figures of the ISO standards, for parts whose maker prints none. Each list follows the size ranges that end at
-- limits.

-- ISO 492: lower deviation of the mean bore (shaft) and mean outside diameter (housing). The upper deviation is zero.
CREATE VIEW _iso_ring_tolerances AS
WITH sizes(seat, limits) AS (VALUES
    ('shaft', [0, 18, 30, 50, 80, 120, 180, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000]),
    ('housing', [0, 18, 30, 50, 80, 120, 150, 180, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500])
), bands(is_tapered, seat, precision_class, widths) AS (VALUES
    (false, 'shaft', '0', [8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 75, 100, 125, 160, 200]),
    (false, 'shaft', '6', [7, 8, 10, 12, 15, 18, 22, 25, 30, 35, 40]),
    (false, 'shaft', '5', [5, 6, 8, 9, 10, 13, 15, 18, 23]),
    (false, 'shaft', '4', [4, 5, 6, 7, 8, 10, 12]),
    (false, 'housing', '0', [8, 9, 11, 13, 15, 18, 25, 30, 35, 40, 45, 50, 75, 100, 125, 160, 200, 250]),
    (false, 'housing', '6', [7, 8, 9, 11, 13, 15, 18, 20, 25]),
    (false, 'housing', '5', [5, 6, 7, 9, 10, 11, 13, 15, 18, 20, 23, 28]),
    (false, 'housing', '4', [4, 5, 6, 7, 8, 9, 10, 11, 13]),
    (true, 'shaft', '0', [12, 12, 12, 15, 20, 25, 30, 35, 40]),
    (true, 'housing', '0', [12, 12, 14, 16, 18, 20, 25, 30, 35, 40, 45, 50, 75])
)
SELECT is_tapered, seat, precision_class, limits[i] AS over_mm, limits[i + 1] AS upto_mm, -widths[i] AS lower_um
FROM bands JOIN sizes USING (seat) JOIN range(1, 20) steps(i) ON i <= len(widths);

-- ISO 5753-1: radial internal clearance by bore, of deep groove ball bearings and of cylindrical and needle roller
-- bearings.
CREATE VIEW _iso_clearances AS
WITH sizes(rolling_element, limits) AS (VALUES
    ('ball', [2.5, 10, 18, 24, 30, 40, 50, 65, 80, 100]),
    ('roller', [0, 24, 30, 40, 50, 65, 80, 100, 120, 140, 160, 180, 200, 225, 250, 280, 315, 355, 400, 450, 500])
), bands(rolling_element, clearance_class, smallest, largest) AS (VALUES
    ('ball', 'C2', [0, 0, 0, 1, 1, 1, 1, 1, 1], [7, 9, 10, 11, 11, 11, 15, 15, 18]),
    ('ball', 'CN', [2, 3, 5, 5, 6, 6, 8, 10, 12], [13, 18, 20, 20, 20, 23, 28, 30, 36]),
    ('ball', 'C3', [8, 11, 13, 13, 15, 18, 23, 25, 30], [23, 25, 28, 28, 33, 36, 43, 51, 58]),
    ('ball', 'C4', [14, 18, 20, 23, 28, 30, 38, 46, 53], [29, 33, 36, 41, 46, 51, 61, 71, 84]),
    ('roller', 'C2', [0, 0, 5, 5, 10, 10, 15, 15, 15, 20, 25, 35, 45, 45, 55, 55, 65, 100, 110, 110],
        [25, 25, 30, 35, 40, 45, 50, 55, 60, 70, 75, 90, 105, 110, 125, 130, 145, 190, 210, 220]),
    ('roller', 'CN', [20, 20, 25, 30, 40, 40, 50, 50, 60, 70, 75, 90, 105, 110, 125, 130, 145, 190, 210, 220],
        [45, 45, 50, 60, 70, 75, 85, 90, 105, 120, 125, 145, 165, 175, 195, 205, 225, 280, 310, 330]),
    ('roller', 'C3', [35, 35, 45, 50, 60, 65, 75, 85, 100, 115, 120, 140, 160, 170, 190, 200, 225, 280, 310, 330],
        [60, 60, 70, 80, 90, 100, 110, 125, 145, 165, 170, 195, 220, 235, 260, 275, 305, 370, 410, 440]),
    ('roller', 'C4', [50, 50, 60, 70, 80, 90, 105, 125, 145, 165, 170, 195, 220, 235, 260, 275, 305, 370, 410, 440],
        [75, 75, 85, 100, 110, 125, 140, 165, 190, 215, 220, 250, 280, 300, 330, 350, 385, 460, 510, 550])
)
SELECT rolling_element, clearance_class, limits[i] AS over_mm, limits[i + 1] AS upto_mm, smallest[i] AS min_um,
    largest[i] AS max_um
FROM bands JOIN sizes USING (rolling_element) JOIN range(1, 21) steps(i) ON i <= len(smallest);
