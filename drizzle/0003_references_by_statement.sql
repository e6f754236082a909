ALTER TABLE "field_values" DROP CONSTRAINT "field_values_field_id_fields_id_fk";
--> statement-breakpoint
ALTER TABLE "field_values" DROP CONSTRAINT "field_values_item_id_items_id_fk";
--> statement-breakpoint
ALTER TABLE "field_values" DROP CONSTRAINT "field_values_link_id_links_id_fk";
--> statement-breakpoint
ALTER TABLE "change_entries" ALTER COLUMN "id" SET CACHE 1000;
--> statement-breakpoint
-- A foreign key runs one query for each row. These two functions do its work with one for each statement.
-- The lock is the one that a foreign key takes: a row that is named cannot be deleted until the writer has ended.
CREATE FUNCTION check_reference() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  column_name text := TG_ARGV[0];
  target text := TG_ARGV[1];
  named uuid[];
  present bigint;
BEGIN
  EXECUTE format('SELECT array(SELECT DISTINCT %1$I FROM new_rows WHERE %1$I IS NOT NULL)', column_name) INTO named;
  IF cardinality(named) = 0 THEN RETURN NULL; END IF;
  EXECUTE format('SELECT count(*) FROM (SELECT FROM %I WHERE id = ANY ($1) FOR KEY SHARE) held', target)
    INTO present USING named;
  IF present < cardinality(named) THEN
    RAISE foreign_key_violation USING MESSAGE = format('%s.%s names no row of %s', TG_TABLE_NAME, column_name, target);
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE FUNCTION delete_referrers() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  gone uuid[] := array(SELECT id FROM old_rows);
BEGIN
  IF cardinality(gone) > 0 THEN
    EXECUTE format('DELETE FROM %I WHERE %I = ANY ($1)', TG_ARGV[0], TG_ARGV[1]) USING gone;
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE FUNCTION refuse_new_id() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE foreign_key_violation USING MESSAGE = format('The id of a row of %s never changes', TG_TABLE_NAME);
END $$;
--> statement-breakpoint
-- As `table_name (column_name) REFERENCES target (id) ON DELETE CASCADE`, in READ COMMITTED transactions.
CREATE PROCEDURE keep_reference(table_name text, column_name text, target text) LANGUAGE plpgsql AS $$
DECLARE
  prefix text := format('reference_%s_%s_', table_name, column_name);
  template text := 'CREATE TRIGGER %I AFTER %s ON %I REFERENCING %s FOR EACH STATEMENT EXECUTE FUNCTION %I(%L, %L)';
BEGIN
  EXECUTE format(template, prefix || 'insert', 'INSERT', table_name, 'NEW TABLE AS new_rows', 'check_reference', column_name, target);
  EXECUTE format(template, prefix || 'update', 'UPDATE', table_name, 'NEW TABLE AS new_rows', 'check_reference', column_name, target);
  EXECUTE format(template, prefix || 'delete', 'DELETE', target, 'OLD TABLE AS old_rows', 'delete_referrers', table_name, column_name);
  EXECUTE format(
    'CREATE TRIGGER %I AFTER UPDATE OF id ON %I FOR EACH ROW WHEN (old.id <> new.id) EXECUTE FUNCTION refuse_new_id()',
    prefix || 'id', target
  );
END $$;
--> statement-breakpoint
CALL keep_reference('field_values', 'field_id', 'fields');
CALL keep_reference('field_values', 'item_id', 'items');
CALL keep_reference('field_values', 'link_id', 'links');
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
