-- A whole URN parser for PostgreSQL 14 or later. To install it, or to upgrade an earlier version, run
--     psql --set ON_ERROR_STOP=1 --single-transaction --file urn.sql
-- To upgrade, run that as the functions' owner, with their schema first in the search_path. Drop
-- nothing first. urn_key gives the same keys in every version, so its columns and indexes stay right.
-- From a version without urn_is_valid, also grant EXECUTE on that to each role that calls urn_parse,
-- and rebuild anything that uses urn_parse's query under rfc8141, which was NULL there.
--
-- The default spec is draft06, and today's standard is rfc8141. A NULL argument gives NULL.
-- This table refuses text that is not a URN, and a second spelling of a URN that it has:
--     CREATE TABLE records (
--         urn text NOT NULL,
--         urn_key text COLLATE "C" GENERATED ALWAYS AS (urn_key(urn, 'draft06')) STORED PRIMARY KEY
--     );
-- This lists what lies under the URN $1. Without that COLLATE "C", it may find nothing:
--     SELECT urn FROM records
--     WHERE urn_key >= urn_key($1, 'draft06') || ':' AND urn_key < urn_key($1, 'draft06') || ';';
--
-- No function depends on your search_path, so a restore or a renamed schema breaks none. urn_parse and
-- urn_is_within are in plain SQL, which binds their calls when they are created. plpgsql cannot do
-- that, so urn_is_valid and urn_key each have the patterns of `urn grammar --format regex`.

-- Use this to test a text. `urn_parse(urn) IS NOT NULL` is false if any component is absent, and a
-- CHECK on one component passes if that is NULL. To accept only one namespace, write:
--     CHECK (urn_is_valid(urn) AND lower((urn_parse(urn)).nid COLLATE "C") = 'acme')
CREATE OR REPLACE FUNCTION urn_is_valid(urn text, spec text DEFAULT 'draft06') RETURNS boolean
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path = pg_catalog AS $body$
DECLARE
    is_valid boolean := CASE spec COLLATE "C"
        WHEN 'draft06' THEN urn COLLATE "C" ~ $re$^[Uu][Rr][Nn]:[0-9A-Za-z][-0-9A-Za-z]{0,30}[0-9A-Za-z]:([-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,.:;=@_~]*(%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,.:;=@_~]*)*([?][-0-9A-Za-z!$&'()*+,./:;=?@_~]*(%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*)?(#[-0-9A-Za-z!$&'()*+,./:;=?@_~]*(%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*)?$$re$
        WHEN 'rfc8141' THEN urn COLLATE "C" ~ $re$^[Uu][Rr][Nn]:[0-9A-Za-z][-0-9A-Za-z]{0,30}[0-9A-Za-z]:([-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=@_~]*(%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=@_~]*)*([?][+]([-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=@_~]*((%[0-9A-Fa-f][0-9A-Fa-f]|[?]+([-0-9A-Za-z!$&'()*+,./:;@_~]|%[0-9A-Fa-f][0-9A-Fa-f]))[-0-9A-Za-z!$&'()*+,./:;=@_~]*)*[?]*)?([?]=([-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=?@_~]*(%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*)?(#[-0-9A-Za-z!$&'()*+,./:;=?@_~]*(%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*)?$$re$
        WHEN 'rfc2141' THEN urn COLLATE "C" ~ $re$^[Uu][Rr][Nn]:([0-9A-Za-z][-0-9A-Za-z]?|[0-9A-Za-z][-0-9A-Za-z]{3,31}|[0-9A-TV-Za-tv-z][-0-9A-Za-z][-0-9A-Za-z]|[Uu][-0-9A-QS-Za-qs-z][-0-9A-Za-z]|[Uu][Rr][-0-9A-MO-Za-mo-z]):([-0-9A-Za-z!#$'()*+,./:;=?@_]|%[1-9A-Fa-f][0-9A-Fa-f]|%0[1-9A-Fa-f])[-0-9A-Za-z!#$'()*+,./:;=?@_]*((%[1-9A-Fa-f][0-9A-Fa-f]|%0[1-9A-Fa-f])[-0-9A-Za-z!#$'()*+,./:;=?@_]*)*$$re$
    END;
BEGIN
    IF is_valid IS NULL THEN
        RAISE '% is not draft06, rfc8141 or rfc2141', to_json(spec);
    END IF;
    RETURN is_valid;
END $body$;

-- Two URNs are equivalent if their keys are equal under COLLATE "C". Text that is not a URN is an
-- error, since a unique index takes any number of NULLs.
CREATE OR REPLACE FUNCTION urn_key(urn text, spec text DEFAULT 'draft06') RETURNS text
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path = pg_catalog AS $body$
DECLARE
    -- Under "C", case counts and no locale changes it: in Turkish, lower('I') is not 'i'.
    name text COLLATE "C" := urn;
    nid text COLLATE "C" := split_part(name, ':', 2);
    -- Splitting a valid URN is much faster than capturing its parts in the pattern.
    is_valid boolean := CASE spec COLLATE "C"
        WHEN 'draft06' THEN name ~ $re$^[Uu][Rr][Nn]:[0-9A-Za-z][-0-9A-Za-z]{0,30}[0-9A-Za-z]:([-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,.:;=@_~]*(%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,.:;=@_~]*)*([?][-0-9A-Za-z!$&'()*+,./:;=?@_~]*(%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*)?(#[-0-9A-Za-z!$&'()*+,./:;=?@_~]*(%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*)?$$re$
        WHEN 'rfc8141' THEN name ~ $re$^[Uu][Rr][Nn]:[0-9A-Za-z][-0-9A-Za-z]{0,30}[0-9A-Za-z]:([-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=@_~]*(%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=@_~]*)*([?][+]([-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=@_~]*((%[0-9A-Fa-f][0-9A-Fa-f]|[?]+([-0-9A-Za-z!$&'()*+,./:;@_~]|%[0-9A-Fa-f][0-9A-Fa-f]))[-0-9A-Za-z!$&'()*+,./:;=@_~]*)*[?]*)?([?]=([-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=?@_~]*(%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*)?(#[-0-9A-Za-z!$&'()*+,./:;=?@_~]*(%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*)?$$re$
        WHEN 'rfc2141' THEN name ~ $re$^[Uu][Rr][Nn]:([0-9A-Za-z][-0-9A-Za-z]?|[0-9A-Za-z][-0-9A-Za-z]{3,31}|[0-9A-TV-Za-tv-z][-0-9A-Za-z][-0-9A-Za-z]|[Uu][-0-9A-QS-Za-qs-z][-0-9A-Za-z]|[Uu][Rr][-0-9A-MO-Za-mo-z]):([-0-9A-Za-z!#$'()*+,./:;=?@_]|%[1-9A-Fa-f][0-9A-Fa-f]|%0[1-9A-Fa-f])[-0-9A-Za-z!#$'()*+,./:;=?@_]*((%[1-9A-Fa-f][0-9A-Fa-f]|%0[1-9A-Fa-f])[-0-9A-Za-z!#$'()*+,./:;=?@_]*)*$$re$
    END;
BEGIN
    IF is_valid IS NULL THEN
        RAISE '% is not draft06, rfc8141 or rfc2141', to_json(spec);
    ELSIF NOT is_valid THEN
        RAISE invalid_text_representation USING MESSAGE = format('%s is not a URN under %s', to_json(urn), spec);
    ELSIF spec COLLATE "C" <> 'rfc2141' THEN
        name := split_part(split_part(name, '#', 1), '?', 1);
    END IF;
    IF strpos(name, '%') > 0 THEN
        SELECT string_agg(CASE n WHEN 1 THEN piece ELSE upper(left(piece, 2)) || substr(piece, 3) END, '%' ORDER BY n)
        INTO name FROM string_to_table(name, '%') WITH ORDINALITY AS pieces (piece, n);
    END IF;
    RETURN 'urn:' || lower(nid) || substr(name, length('urn:') + length(nid) + 1);
END $body$;

-- The components as they were written. An absent one is NULL, and an empty one is ''. Under RFC 8141,
-- the query holds the r- and q-components, as in '+r?=q'. If the text is not a URN, all are NULL.
CREATE OR REPLACE FUNCTION urn_parse(
    urn text, spec text DEFAULT 'draft06', OUT key text, OUT nid text, OUT nss text,
    OUT query text, OUT r_component text, OUT q_component text, OUT fragment text
) LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
BEGIN ATOMIC -- noqa: disable=references.qualification
    SELECT
        keyed.urn_key,
        split_part(cut.head, ':', 2) AS nid,
        substr(cut.head, length('urn::' || split_part(cut.head, ':', 2)) + 1) AS nss,
        substring(cut.rest FROM '^[?]([^#]*)') AS query,
        CASE spec WHEN 'rfc8141' THEN substring(split_part(cut.rest, '?=', 1) FROM '^[?][+]([^#]*)') END AS r,
        CASE spec WHEN 'rfc8141' THEN substring(split_part(cut.rest, '#', 1) FROM '[?]=(.*)') END AS q,
        substring(cut.rest FROM '#(.*)') AS fragment
    FROM urn_key(CASE WHEN urn_is_valid(urn, spec) THEN urn END, spec) AS keyed (urn_key),
        -- A key is as long as the URN up to the end of its name.
        LATERAL (SELECT
            left(urn, length(keyed.urn_key)) AS head,
            substr(urn, length(keyed.urn_key) + 1) AS rest
        ) AS cut;
END;

-- Whether the URN is `ancestor`, or is `ancestor` followed by more segments. It fails as urn_key does,
-- and uses no index. Nothing is decoded, so use it for an allow list and not for a deny list. '..' and
-- '/' mean nothing special. A query or fragment is ignored, so escape any name that you put in `ancestor`.
CREATE OR REPLACE FUNCTION urn_is_within(urn text, ancestor text, spec text DEFAULT 'draft06') RETURNS boolean
LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE
RETURN starts_with((urn_key(urn, spec) || ':') COLLATE "C", urn_key(ancestor, spec) || ':');
