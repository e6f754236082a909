CREATE EXTENSION IF NOT EXISTS pg_trgm;
--> statement-breakpoint
CREATE EXTENSION IF NOT EXISTS unaccent;
--> statement-breakpoint
CREATE COLLATION natural_order (provider = icu, locale = '@colNumeric=yes');
--> statement-breakpoint
-- Drops case and accents. ICU lowers the case, so the result does not depend on the database's locale.
CREATE FUNCTION fold(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN lower(unaccent('unaccent'::regdictionary, $1) COLLATE natural_order) COLLATE "default";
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
