-- +goose Up
DROP INDEX entries_by_time;
CREATE INDEX entries_by_time ON entries (line, recorded, number);

-- Who was last heard from at which desk, for the other servers. It is no history.
CREATE TABLE presence (
    line TEXT   NOT NULL,
    desk TEXT   NOT NULL,
    name TEXT   NOT NULL,
    seen BIGINT NOT NULL,
    PRIMARY KEY (line, desk, name)
);

-- Written only to see whether anything can be.
CREATE TABLE probe (filler TEXT NOT NULL);
INSERT INTO probe VALUES ('');
