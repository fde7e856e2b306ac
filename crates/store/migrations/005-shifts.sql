-- A shift's report covers the journal from the end of the shift before it. Its drawer counts only
-- from `opened_position`, because the float was counted then.
CREATE TABLE shifts (
    number INTEGER PRIMARY KEY,
    unit_id TEXT NOT NULL,
    unit_code TEXT NOT NULL,
    unit_decimals INTEGER NOT NULL,
    float TEXT NOT NULL,
    opened_at INTEGER NOT NULL,
    opened_by TEXT,
    opened_position INTEGER NOT NULL,
    -- JSON: the count, and the figures of the Z report. Null while the shift is open.
    closing TEXT
) STRICT;
CREATE UNIQUE INDEX one_open_shift ON shifts (closing IS NULL) WHERE closing IS NULL;

CREATE TRIGGER shifts_are_kept BEFORE DELETE ON shifts
BEGIN SELECT RAISE(ABORT, 'shifts are only ever added'); END;
CREATE TRIGGER closed_shifts_are_final BEFORE UPDATE ON shifts WHEN OLD.closing IS NOT NULL
BEGIN SELECT RAISE(ABORT, 'a closed shift never changes'); END;
