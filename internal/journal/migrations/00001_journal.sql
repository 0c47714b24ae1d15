-- +goose Up
-- SQLite and PostgreSQL run the same migrations. One that has been released is never changed.
CREATE TABLE entries (
    line     TEXT   NOT NULL,
    number   BIGINT NOT NULL,
    recorded BIGINT NOT NULL,
    request  TEXT,
    body     TEXT   NOT NULL,
    hash     TEXT   NOT NULL,
    PRIMARY KEY (line, number)
);
CREATE INDEX entries_by_time ON entries (line, recorded);
CREATE UNIQUE INDEX entries_by_request ON entries (line, request) WHERE request IS NOT NULL;

-- A cache: deleting it only makes the next start, and looking back, slower.
CREATE TABLE snapshots (
    line    TEXT   NOT NULL,
    number  BIGINT NOT NULL,
    hash    TEXT   NOT NULL,
    shape   TEXT   NOT NULL,
    state   TEXT   NOT NULL,
    PRIMARY KEY (line, number)
);
