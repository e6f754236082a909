DROP INDEX "items_site_id_index";
--> statement-breakpoint
DROP INDEX "items_category_id_index";
--> statement-breakpoint
DROP INDEX "comments_search_index";
--> statement-breakpoint
DROP INDEX "items_search_index";
--> statement-breakpoint
DROP INDEX "field_values_context_search_index";
--> statement-breakpoint
DROP INDEX "links_search_index";
--> statement-breakpoint
DROP INDEX "document_pages_search_index";
--> statement-breakpoint
DROP INDEX "tasks_search_index";
--> statement-breakpoint
-- What a search compares. Beyond `fold`, it takes m³ for m3, a ligature for its letters, and µm for um.
CREATE FUNCTION search_form(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN CASE
  WHEN octet_length($1) = length($1) THEN lower($1 COLLATE "C") COLLATE "default"
  ELSE replace(fold(normalize($1, NFKC)), 'μ', 'u')
END;
--> statement-breakpoint
-- It is declared unsafe so that no search starts parallel workers, which takes longer than the search.
CREATE OR REPLACE FUNCTION containing(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL UNSAFE
RETURN '%' || replace(replace(replace(search_form($1), '\', '\\'), '%', '\%'), '_', '\_') || '%';
--> statement-breakpoint
-- A text and a reference, and both again without their punctuation.
CREATE FUNCTION with_bare_forms(words text, reference text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN coalesce(words, '')
  || coalesce(' ' || nullif(translate(words, '-./', ''), words), '')
  || coalesce(' ' || reference, '')
  || coalesce(' ' || nullif(translate(reference, '-./ ', ''), reference), '');
--> statement-breakpoint
-- It folds first, which turns every kind of dash into a hyphen.
CREATE OR REPLACE FUNCTION searchable(words text, reference text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN with_bare_forms(search_form(words), search_form(reference));
--> statement-breakpoint
-- The text of a page has a space for each line's end. One after a hyphen or a slash is taken for a break inside a word.
-- A short page needs no bare forms, since `word_fragments` makes them.
CREATE FUNCTION searchable_page(content text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN (
  SELECT CASE WHEN octet_length(joined) <= 30000 THEN joined ELSE with_bare_forms(joined, NULL) END
  FROM regexp_replace(search_form(content) COLLATE "C", '([^ ][-/]) ', '\1', 'g') joined
);
--> statement-breakpoint
CREATE FUNCTION trim_punctuation(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN btrim($1, '.,;:!?()[]"''-/');
--> statement-breakpoint
-- Every ending of every word, cut to 16 characters. A text holds a part of a word if one of these starts with it.
-- A part of one or two characters would start too many, so it must be a whole fragment: the end of a word, or its start.
CREATE FUNCTION word_fragments(folded text) RETURNS tsvector LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 10000
RETURN array_to_tsvector(array(
  WITH words AS (SELECT DISTINCT trim_punctuation(word) COLLATE "C" AS word FROM string_to_table(folded, ' ') word),
  forms AS (SELECT word FROM words UNION ALL SELECT translate(word, '-./', '') FROM words WHERE word ~ '[-./]')
  SELECT CASE WHEN start < 1 THEN left(word, start + 2) ELSE substr(word, start, 16) END
  FROM (SELECT word, generate_series(-1, length(word)) AS start FROM forms WHERE word <> '') starts
));
--> statement-breakpoint
-- Finds a part of a word among `word_fragments`. A long part is cut into pieces that overlap.
CREATE FUNCTION fragment_query(part text, is_ending boolean) RETURNS tsquery LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN (
  SELECT coalesce(string_agg(
    '''' || replace(replace(substr(folded, least(start, greatest(1, length(folded) - 15)), 16), '\', '\\'), '''', '''''') || ''''
      || CASE WHEN is_ending OR octet_length(folded) < 3 THEN '' ELSE ':*' END,
    ' & '), '')::tsquery
  FROM trim_punctuation(search_form(part)) folded, generate_series(1, greatest(1, length(folded) - 8), 8) start
  WHERE folded <> ''
);
--> statement-breakpoint
ALTER TABLE "document_pages" drop column "search_text";
--> statement-breakpoint
ALTER TABLE "document_pages" ADD COLUMN "search_text" text GENERATED ALWAYS AS (searchable_page(content)) STORED NOT NULL;
--> statement-breakpoint
ALTER TABLE "comments" ADD COLUMN "search_text" text GENERATED ALWAYS AS (searchable(content, null)) STORED NOT NULL;
--> statement-breakpoint
ALTER TABLE "change_entries" ADD COLUMN "pack_size" integer;
--> statement-breakpoint
ALTER TABLE "change_entries" ADD COLUMN "pack_row_ids" uuid[];
--> statement-breakpoint
ALTER TABLE "change_entries" ADD COLUMN "pack_owner_ids" uuid[];
--> statement-breakpoint
ALTER TABLE "change_entries" ADD COLUMN "pack_snapshots" json[];
--> statement-breakpoint
ALTER TABLE "renditions" ADD COLUMN "pages_sha256" text;
--> statement-breakpoint
ALTER TABLE "renditions" ADD COLUMN "reader_version" integer DEFAULT 2 NOT NULL;
--> statement-breakpoint
ALTER TABLE "stock_levels" ADD COLUMN "search_text" text GENERATED ALWAYS AS (searchable(bin, null)) STORED NOT NULL;
--> statement-breakpoint
ALTER TABLE "tasks" ADD COLUMN "search_text" text GENERATED ALWAYS AS (searchable(title || ' ' || coalesce(description, ''), null)) STORED NOT NULL;
--> statement-breakpoint
ALTER TABLE "renditions" ADD CONSTRAINT "renditions_pages_sha256_blobs_sha256_fk" FOREIGN KEY ("pages_sha256") REFERENCES "public"."blobs"("sha256") ON DELETE no action ON UPDATE no action;
--> statement-breakpoint
-- Stored search texts are made again. This is no user's action, so it has no history.
ALTER TABLE items DISABLE TRIGGER history_update;
--> statement-breakpoint
ALTER TABLE documents DISABLE TRIGGER history_update;
--> statement-breakpoint
UPDATE items SET name = name, search_extra = searchable(
  concat_ws(' ',
    (SELECT string_agg(coalesce(text_value, label), ' ' ORDER BY field_values.field_id)
      FROM field_values JOIN fields ON fields.id = field_values.field_id LEFT JOIN field_options ON field_options.id = option_id
      WHERE item_id = items.id AND fields.trash_id IS NULL AND NOT machine_context_only),
    (SELECT name COLLATE "default" FROM categories WHERE id = items.category_id),
    (SELECT string_agg(name COLLATE "default", e'\n' ORDER BY position)
      FROM item_suppliers JOIN suppliers ON suppliers.id = supplier_id WHERE item_id = items.id)),
  (SELECT string_agg(reference, e'\n' ORDER BY position) FROM item_suppliers WHERE item_id = items.id)
);
--> statement-breakpoint
UPDATE documents SET name = name;
--> statement-breakpoint
ALTER TABLE items ENABLE TRIGGER history_update;
--> statement-breakpoint
ALTER TABLE documents ENABLE TRIGGER history_update;
--> statement-breakpoint
-- Of the files that are read already, these may hold more text or more pages.
UPDATE renditions SET reader_version = 1 WHERE mime_type IN ('application/pdf', 'text/plain', 'image/tiff');
--> statement-breakpoint
SET LOCAL maintenance_work_mem = '128MB';
--> statement-breakpoint
CREATE INDEX "items_category_index" ON "items" USING btree ("category_id","trash_id","site_id");
--> statement-breakpoint
CREATE INDEX "items_site_index" ON "items" USING btree ("site_id","id") WHERE site_id is not null;
--> statement-breakpoint
CREATE INDEX "comments_open_index" ON "comments" USING btree ("created_at") WHERE resolved_at is null;
--> statement-breakpoint
CREATE INDEX "documents_created_at_index" ON "documents" USING btree ("created_at");
--> statement-breakpoint
CREATE INDEX "documents_search_index" ON "documents" USING gin (search_text gin_trgm_ops) WITH (gin_pending_list_limit=128);
--> statement-breakpoint
CREATE INDEX "change_entries_deleted_index" ON "change_entries" USING btree ("row_id") WHERE before is not null and after is null and table_name <> 'field_values';
--> statement-breakpoint
CREATE INDEX "change_entries_pack_index" ON "change_entries" USING btree ("change_id") WHERE pack_size is not null;
--> statement-breakpoint
CREATE INDEX "change_entries_pack_owners_index" ON "change_entries" USING gin (pack_owner_ids) WITH (gin_pending_list_limit=128) WHERE pack_owner_ids is not null;
--> statement-breakpoint
CREATE INDEX "changes_actor_id_index" ON "changes" USING btree ("actor_id");
--> statement-breakpoint
CREATE INDEX "document_pages_fragments_index" ON "document_pages" USING gin (word_fragments(search_text)) WITH (gin_pending_list_limit=128) WHERE octet_length(search_text) <= 30000;
--> statement-breakpoint
CREATE INDEX "renditions_pages_sha256_index" ON "renditions" USING btree ("pages_sha256");
--> statement-breakpoint
CREATE INDEX "stock_levels_low_index" ON "stock_levels" USING btree ("site_id") WHERE quantity < minimum;
--> statement-breakpoint
CREATE INDEX "stock_levels_search_index" ON "stock_levels" USING gin (search_text gin_trgm_ops) WITH (gin_pending_list_limit=128) WHERE bin is not null;
--> statement-breakpoint
CREATE INDEX "stock_movements_created_at_index" ON "stock_movements" USING btree ("created_at");
--> statement-breakpoint
CREATE INDEX "tasks_next_index" ON "tasks" USING btree ((status = 'done'),"due_date");
--> statement-breakpoint
CREATE INDEX "tasks_recent_index" ON "tasks" USING btree ((status = 'done'),"created_at" DESC NULLS FIRST);
--> statement-breakpoint
CREATE INDEX "tasks_created_at_index" ON "tasks" USING btree ("created_at");
--> statement-breakpoint
CREATE INDEX "tasks_completed_at_index" ON "tasks" USING btree ("completed_at" DESC NULLS LAST);
--> statement-breakpoint
CREATE INDEX "tasks_unfinished_index" ON "tasks" USING btree ("due_date") WHERE status <> 'done';
--> statement-breakpoint
CREATE INDEX "comments_search_index" ON "comments" USING gin (search_text gin_trgm_ops) WITH (gin_pending_list_limit=128);
--> statement-breakpoint
CREATE INDEX "items_search_index" ON "items" USING gin (search_text gin_trgm_ops) WITH (gin_pending_list_limit=128) WHERE trash_id is null;
--> statement-breakpoint
CREATE INDEX "field_values_context_search_index" ON "field_values" USING gin (searchable(text_value, null) gin_trgm_ops) WITH (gin_pending_list_limit=128) WHERE link_id is not null and text_value is not null;
--> statement-breakpoint
CREATE INDEX "links_search_index" ON "links" USING gin (searchable(name_override, reference_override) gin_trgm_ops) WITH (gin_pending_list_limit=128) WHERE name_override is not null or reference_override is not null;
--> statement-breakpoint
CREATE INDEX "document_pages_search_index" ON "document_pages" USING gin (search_text gin_trgm_ops) WITH (gin_pending_list_limit=128) WHERE octet_length(search_text) > 30000;
--> statement-breakpoint
CREATE INDEX "tasks_search_index" ON "tasks" USING gin (search_text gin_trgm_ops) WITH (gin_pending_list_limit=128);
--> statement-breakpoint
-- ANALYZE would otherwise cut thousands of pages into fragments, for figures that no query uses.
ALTER INDEX document_pages_fragments_index ALTER COLUMN 1 SET STATISTICS 0;
--> statement-breakpoint
-- Runs once a statement, over all of its rows. Its argument says who owns the row `r`.
-- A snapshot is put together as text, where a null drops its own key. Building JSON, then stripping it, takes twice as long.
CREATE OR REPLACE FUNCTION record_history() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  members text := (
    SELECT string_agg(
      format(
        CASE WHEN atttypid = 'uuid'::regtype THEN $m$'"%s":"' || r.%I::text || '"'$m$ ELSE $m$'"%s":' || to_json(r.%I)::text$m$ END,
        attname, attname
      ), ', ' ORDER BY attnum)
    FROM pg_attribute
    WHERE attrelid = TG_RELID AND attnum > 0 AND NOT attisdropped AND attname <> ALL (unrecorded_columns())
  );
  snapshots text := format(
    $s$SELECT r.id, %s AS owner_id, '{' || concat_ws(',', %s) || '}' AS snapshot FROM$s$, TG_ARGV[0], members
  );
BEGIN
  IF TG_OP = 'INSERT' AND current_setting('millwright.pack_history', true) = 'on' THEN
    -- Packs of the catalog are filed under an id that no record has, so that every user sees them.
    EXECUTE format($p$
      WITH created AS MATERIALIZED (
        SELECT row_number() OVER () AS position, id, coalesce(owner_id, id) AS owner_id, snapshot FROM (%s new_rows r) n
      ), filed AS (
        SELECT *, CASE WHEN owner_id IN (
          SELECT id FROM items WHERE id = ANY (array(SELECT DISTINCT owner_id FROM created)) AND kind <> 'machine'
        ) THEN $2 ELSE owner_id END AS filed_under FROM created
      )
      INSERT INTO change_entries (change_id, table_name, row_id, owner_id, pack_size, pack_row_ids, pack_owner_ids, pack_snapshots)
      SELECT (SELECT current_change()), $1, filed_under, filed_under, count(*),
        CASE WHEN filed_under <> $2 OR bool_or(id <> owner_id) THEN array_agg(id) END,
        array_agg(owner_id) FILTER (WHERE filed_under = $2), array_agg(snapshot::json)
      FROM filed GROUP BY filed_under, (position - 1) / 250 ORDER BY min(position)$p$, snapshots)
    USING TG_TABLE_NAME, 'ffffffff-ffff-ffff-ffff-ffffffffffff'::uuid;
    RETURN NULL;
  END IF;

  EXECUTE 'INSERT INTO change_entries (change_id, table_name, row_id, owner_id, before, after) '
    || 'SELECT (SELECT current_change()), $1, id, '
    || CASE TG_OP
      WHEN 'INSERT' THEN format('coalesce(owner_id, id), NULL, snapshot::json FROM (%s new_rows r) n', snapshots)
      WHEN 'DELETE' THEN format('coalesce(owner_id, id), snapshot::json, NULL FROM (%s old_rows r) o', snapshots)
      ELSE format(
        'coalesce(n.owner_id, id), o.snapshot::json, n.snapshot::json '
        || 'FROM (%1$s old_rows r OFFSET 0) o JOIN (%1$s new_rows r OFFSET 0) n USING (id) WHERE o.snapshot <> n.snapshot',
        snapshots
      )
    END
  USING TG_TABLE_NAME;
  RETURN NULL;
END $$;
--> statement-breakpoint
-- Until autovacuum comes by, the planner would know nothing of the new columns.
ANALYZE items, tasks, comments, documents, document_pages, stock_levels, change_entries;
