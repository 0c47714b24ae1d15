-- +goose Up
-- Times are Unix seconds. A hash is the SHA-256 of a secret that only its holder has.
CREATE TABLE people (
    login    TEXT    NOT NULL PRIMARY KEY,
    name     TEXT    NOT NULL,
    folded   TEXT    NOT NULL UNIQUE,
    role     TEXT    NOT NULL,
    posts    TEXT    NOT NULL,
    exams    TEXT    NOT NULL,
    password TEXT    NOT NULL,
    disabled BOOLEAN NOT NULL
);

CREATE TABLE sessions (
    hash    TEXT   NOT NULL PRIMARY KEY,
    id      TEXT   NOT NULL UNIQUE,
    login   TEXT   NOT NULL REFERENCES people,
    client  TEXT   NOT NULL,
    agent   TEXT   NOT NULL,
    created BIGINT NOT NULL,
    seen    BIGINT NOT NULL
);
CREATE INDEX sessions_by_login ON sessions (login);
CREATE INDEX sessions_by_created ON sessions (created);
CREATE INDEX sessions_by_seen ON sessions (seen);

CREATE TABLE tokens (
    hash    TEXT   NOT NULL PRIMARY KEY,
    id      TEXT   NOT NULL UNIQUE,
    login   TEXT   NOT NULL REFERENCES people,
    name    TEXT   NOT NULL,
    role    TEXT   NOT NULL,
    posts   TEXT   NOT NULL,
    created BIGINT NOT NULL,
    expires BIGINT NOT NULL,
    used    BIGINT NOT NULL
);
CREATE INDEX tokens_by_login ON tokens (login);

-- The link with an empty login makes the first administrator.
CREATE TABLE links (
    login   TEXT   NOT NULL PRIMARY KEY,
    hash    TEXT   NOT NULL UNIQUE,
    expires BIGINT NOT NULL
);

CREATE TABLE browsers (
    login TEXT   NOT NULL REFERENCES people,
    hash  TEXT   NOT NULL,
    seen  BIGINT NOT NULL,
    PRIMARY KEY (login, hash)
);

-- A password counts as wrong until it is found right; then latest goes back to earlier.
CREATE TABLE guesses (
    counter  TEXT   NOT NULL PRIMARY KEY,
    failures BIGINT NOT NULL,
    latest   BIGINT NOT NULL,
    earlier  BIGINT NOT NULL
);
CREATE INDEX guesses_by_latest ON guesses (latest);

CREATE TABLE account_log (
    number  BIGINT NOT NULL PRIMARY KEY,
    made    BIGINT NOT NULL,
    actor   TEXT   NOT NULL,
    subject TEXT   NOT NULL,
    kind    TEXT   NOT NULL,
    detail  TEXT   NOT NULL
);

CREATE TABLE settings (
    name  TEXT NOT NULL PRIMARY KEY,
    value TEXT NOT NULL
);

-- Every change to the accounts updates this row first, and so waits its turn.
CREATE TABLE account_turn (turn BIGINT NOT NULL);
INSERT INTO account_turn VALUES (0);
