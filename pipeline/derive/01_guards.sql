-- Guards and other small helpers. A formula refuses input outside its validity through a guard.
-- Null passes as null; NaN and infinity never pass.

-- A number as a message shows it.
CREATE MACRO _shown(x) AS printf('%.6g', x::DOUBLE);

-- A size as a message shows it.
CREATE MACRO _mm(x) AS _shown(x) || ' mm';

-- A list of words as a message shows it.
CREATE MACRO _listed(words) AS list_aggregate(words::TEXT[], 'string_agg', ', ');

-- x, which must be above zero.
CREATE MACRO _positive(x, what) AS
    CASE WHEN x::DOUBLE NOT BETWEEN 1e-30 AND 1e30 THEN error(what || ' must be a number above zero, not ' || _shown(x))
    ELSE x::DOUBLE END;

-- x, which must not be negative.
CREATE MACRO _not_negative(x, what) AS
    CASE WHEN x::DOUBLE NOT BETWEEN 0 AND 1e30 THEN error(what || ' must be zero or more, not ' || _shown(x))
    ELSE x::DOUBLE END;

-- x, which must lie between low and high.
CREATE MACRO _within(x, low, high, what) AS
    CASE WHEN x::DOUBLE NOT BETWEEN low AND high
        THEN error(what || ' must be from ' || _shown(low) || ' to ' || _shown(high) || ', not ' || _shown(x))
    ELSE x::DOUBLE END;

-- word, which must be one of the choices.
CREATE MACRO _one_of(word, choices, what) AS
    CASE WHEN NOT list_contains(choices, word::TEXT)
        THEN error(what || ' must be one of ' || _listed(choices) || '; not ' || word)
    ELSE word::TEXT END;

-- The messages that are not null.
CREATE MACRO _messages(candidates) AS [message FOR message IN candidates IF message IS NOT NULL];

-- Where a value stands in a source.
CREATE MACRO _place(source, on_page, on_line) AS concat_ws(' ', source, 'page ' || on_page, 'line ' || on_line);

-- x, raised to low. Unlike greatest, it keeps null.
CREATE MACRO _at_least(x, low) AS CASE WHEN x < low THEN low ELSE x END;

-- The value at x of the straight lines through the points (xs, ys); beyond them, that of the nearest end.
CREATE MACRO _interpolate(xs, ys, x) AS CASE WHEN x IS NOT NULL THEN ys[1] + list_sum([
    (ys[i + 1] - ys[i]) * least(greatest((x - xs[i]) / (xs[i + 1] - xs[i]), 0), 1) FOR i IN range(1, len(xs))
]) END;

-- Whether a size lies in a table's range: over one limit, and up to the other if there is one.
CREATE MACRO _in_range(size, over_mm, upto_mm) AS size > over_mm AND size <= coalesce(upto_mm, size);
