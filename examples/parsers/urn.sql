-- A whole URN parser for PostgreSQL. Each pattern is from `urn grammar --format regex-groups`.
-- The default spec is draft06, and today's standard is rfc8141. To refuse a second spelling:
--     CREATE UNIQUE INDEX ON records (urn_key(id));

-- The components as they were written. An absent one is NULL, and an empty one is ''.
-- If the text is not a URN, all are NULL. Two URNs are equivalent if their keys are equal.
CREATE FUNCTION urn_parse(
    urn text, spec text DEFAULT 'draft06', OUT key text, OUT nid text, OUT nss text,
    OUT query text, OUT r_component text, OUT q_component text, OUT fragment text
) LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE AS $body$
DECLARE
    -- Under "C", no locale changes a letter's case: in Turkish, lower('I') is not 'i'.
    parts text[] COLLATE "C" := regexp_match(urn COLLATE "C", CASE spec
        WHEN 'draft06' THEN $re$^[Uu][Rr][Nn]:([0-9A-Za-z][-0-9A-Za-z]{0,30}[0-9A-Za-z]):((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,.:;=@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,.:;=@_~]*)*)(?:[?]([-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?(?:#([-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?$$re$
        WHEN 'rfc8141' THEN $re$^[Uu][Rr][Nn]:([0-9A-Za-z][-0-9A-Za-z]{0,30}[0-9A-Za-z]):((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=@_~]*)*)(?:[?][+]((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=@_~]*(?:(?:%[0-9A-Fa-f][0-9A-Fa-f]|[?]+(?:[-0-9A-Za-z!$&'()*+,./:;@_~]|%[0-9A-Fa-f][0-9A-Fa-f]))[-0-9A-Za-z!$&'()*+,./:;=@_~]*)*[?]*))?(?:[?]=((?:[-0-9A-Za-z!$&'()*+,.:;=@_~]|%[0-9A-Fa-f][0-9A-Fa-f])[-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?(?:#([-0-9A-Za-z!$&'()*+,./:;=?@_~]*(?:%[0-9A-Fa-f][0-9A-Fa-f][-0-9A-Za-z!$&'()*+,./:;=?@_~]*)*))?$$re$
        WHEN 'rfc2141' THEN $re$^[Uu][Rr][Nn]:((?:[0-9A-Za-z][-0-9A-Za-z]?|[0-9A-Za-z][-0-9A-Za-z]{3,31}|[0-9A-TV-Za-tv-z][-0-9A-Za-z][-0-9A-Za-z]|[Uu][-0-9A-QS-Za-qs-z][-0-9A-Za-z]|[Uu][Rr][-0-9A-MO-Za-mo-z])):((?:[-0-9A-Za-z!#$'()*+,./:;=?@_]|%[1-9A-Fa-f][0-9A-Fa-f]|%0[1-9A-Fa-f])[-0-9A-Za-z!#$'()*+,./:;=?@_]*(?:(?:%[1-9A-Fa-f][0-9A-Fa-f]|%0[1-9A-Fa-f])[-0-9A-Za-z!#$'()*+,./:;=?@_]*)*)$$re$
    END);
BEGIN
    CASE spec
        WHEN 'draft06' THEN query := parts[3]; fragment := parts[4];
        WHEN 'rfc8141' THEN r_component := parts[3]; q_component := parts[4]; fragment := parts[5];
        WHEN 'rfc2141' THEN NULL;
        ELSE RAISE '% is not draft06, rfc8141 or rfc2141', to_json(spec);
    END CASE;
    nid := parts[1];
    nss := parts[2];
    SELECT 'urn:' || lower(parts[1]) || ':' || string_agg(coalesce(upper(run[1]), run[2]), '' ORDER BY n)
    INTO key FROM regexp_matches(parts[2], '(%..)|([^%]+)', 'g') WITH ORDINALITY AS runs (run, n);
END $body$;

-- Text that is not a URN is an error here, since a unique index takes any number of NULLs.
-- The fixed search_path lets a restore, which runs with none, find urn_parse.
CREATE FUNCTION urn_key(urn text, spec text DEFAULT 'draft06') RETURNS text
LANGUAGE plpgsql IMMUTABLE STRICT PARALLEL SAFE SET search_path FROM CURRENT AS $body$
DECLARE
    key text := (urn_parse(urn, spec)).key;
BEGIN
    IF key IS NULL THEN
        RAISE invalid_text_representation USING MESSAGE = format('%s is not a URN under %s', to_json(urn), spec);
    END IF;
    RETURN key;
END $body$;
