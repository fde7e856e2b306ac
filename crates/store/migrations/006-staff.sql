-- Empty in a shop that has no staff.
CREATE TABLE staff (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL UNIQUE,
    is_owner INTEGER NOT NULL,
    -- Argon2id, as a PHC string.
    pin_hash TEXT NOT NULL
) STRICT;

CREATE TABLE staff_policy (
    id INTEGER PRIMARY KEY CHECK (id = 1),
    -- JSON.
    policy TEXT NOT NULL
) STRICT;

-- Tries since the last right one.
CREATE TABLE pin_tries (
    subject TEXT PRIMARY KEY,
    count INTEGER NOT NULL,
    last_at INTEGER NOT NULL
) STRICT;

CREATE TABLE audit (
    seq INTEGER PRIMARY KEY,
    at INTEGER NOT NULL,
    action TEXT NOT NULL,
    outcome TEXT NOT NULL,
    detail TEXT NOT NULL,
    actor TEXT,
    approver TEXT,
    command_line INTEGER NOT NULL
) STRICT;

CREATE TRIGGER audit_is_kept BEFORE DELETE ON audit
BEGIN SELECT RAISE(ABORT, 'the audit log is only ever added to'); END;
CREATE TRIGGER audit_is_final BEFORE UPDATE ON audit
BEGIN SELECT RAISE(ABORT, 'the audit log is only ever added to'); END;

-- Those that no owner has acknowledged.
CREATE TABLE wallet_changes (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    old TEXT NOT NULL,
    new TEXT NOT NULL
) STRICT;
