CREATE EXTENSION IF NOT EXISTS pg_trgm;
--> statement-breakpoint
CREATE EXTENSION IF NOT EXISTS unaccent;
--> statement-breakpoint
CREATE COLLATION natural_order (provider = icu, locale = '@colNumeric=yes');
--> statement-breakpoint
-- Drops case and accents. ICU lowers the case, so the result does not depend on the database's locale.
-- Plain ASCII takes a shorter way to the same result.
CREATE FUNCTION fold(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE
  WHEN octet_length($1) = length($1) THEN lower($1 COLLATE "C") COLLATE "default"
  ELSE lower(unaccent('unaccent'::regdictionary, $1) COLLATE natural_order) COLLATE "default"
END;
--> statement-breakpoint
-- A LIKE pattern that finds the text literally. It escapes after folding, which can produce % and _.
CREATE FUNCTION containing(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN '%' || regexp_replace(fold($1), '([%_\\])', '\\\1', 'g') || '%';
--> statement-breakpoint
-- What a search looks in: a text and a reference, folded, and both again without their punctuation.
CREATE FUNCTION searchable(words text, reference text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN fold(
  coalesce(words, '')
  || coalesce(' ' || nullif(translate(words, '-./', ''), words), '')
  || coalesce(' ' || reference, '')
  || coalesce(' ' || nullif(translate(reference, '-./ ', ''), reference), '')
);
--> statement-breakpoint
-- A reference with no case, accent or punctuation, to tell an exact match.
CREATE FUNCTION bare(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN translate(fold($1), '-./_ ', '');
--> statement-breakpoint
-- A random id that starts with the time, so that new rows fall on the same few pages of each index.
CREATE FUNCTION new_id() RETURNS uuid LANGUAGE sql VOLATILE
RETURN encode(overlay(
  uuid_send(gen_random_uuid()) PLACING substr(int8send((date_part('epoch', clock_timestamp()) * 1000)::bigint), 3) FROM 1
), 'hex')::uuid;
