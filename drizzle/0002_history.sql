-- Deferred, so that two options can swap labels. Drizzle cannot declare that.
ALTER TABLE field_options ADD CONSTRAINT field_options_label_unique UNIQUE (field_id, label)
DEFERRABLE INITIALLY DEFERRED;
--> statement-breakpoint
-- The columns that history leaves out: secrets, what is derived, and bookkeeping.
CREATE FUNCTION unrecorded_columns() RETURNS text[] LANGUAGE sql IMMUTABLE
RETURN ARRAY['id', 'version', 'created_at', 'updated_at', 'search_extra', 'search_text', 'owner_id', 'password_hash', 'secret_hash'];
--> statement-breakpoint
-- The action under way. A write outside any action is refused, so none can skip its history.
CREATE FUNCTION current_change() RETURNS uuid LANGUAGE plpgsql STABLE AS $$
BEGIN
  IF coalesce(current_setting('millwright.change_id', true), '') = '' THEN
    RAISE EXCEPTION 'Millwright records are written inside a change, which keeps their history';
  END IF;
  RETURN current_setting('millwright.change_id')::uuid;
END $$;
--> statement-breakpoint
-- Runs once a statement, over all of its rows. Its argument says who owns the row `r`.
-- Snapshots are json, not jsonb, which takes three times as long to build.
CREATE FUNCTION record_history() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  recorded text := (
    SELECT string_agg('r.' || quote_ident(attname), ', ' ORDER BY attnum) FROM pg_attribute
    WHERE attrelid = TG_RELID AND attnum > 0 AND NOT attisdropped AND attname <> ALL (unrecorded_columns())
  );
  snapshots text := format(
    'SELECT r.id, %s AS owner_id, (SELECT json_strip_nulls(row_to_json(s)) FROM (SELECT %s) s) AS snapshot FROM',
    TG_ARGV[0], recorded
  );
BEGIN
  EXECUTE 'INSERT INTO change_entries (change_id, table_name, row_id, owner_id, before, after) '
    || 'SELECT (SELECT current_change()), $1, id, '
    || CASE TG_OP
      WHEN 'INSERT' THEN format('coalesce(owner_id, id), NULL, snapshot FROM (%s new_rows r) n', snapshots)
      WHEN 'DELETE' THEN format('coalesce(owner_id, id), snapshot, NULL FROM (%s old_rows r) o', snapshots)
      ELSE format(
        'coalesce(n.owner_id, id), o.snapshot, n.snapshot FROM (%1$s old_rows r OFFSET 0) o JOIN (%1$s new_rows r OFFSET 0) n USING (id) '
        || 'WHERE o.snapshot::text <> n.snapshot::text',
        snapshots
      )
    END
  USING TG_TABLE_NAME;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE PROCEDURE keep_history(table_name text, owner text) LANGUAGE plpgsql AS $$
DECLARE
  template text := 'CREATE TRIGGER %I AFTER %s ON %I REFERENCING %s FOR EACH STATEMENT EXECUTE FUNCTION record_history(%L)';
BEGIN
  EXECUTE format(template, 'history_insert', 'INSERT', table_name, 'NEW TABLE AS new_rows', owner);
  EXECUTE format(template, 'history_update', 'UPDATE', table_name, 'OLD TABLE AS old_rows NEW TABLE AS new_rows', owner);
  EXECUTE format(template, 'history_delete', 'DELETE', table_name, 'OLD TABLE AS old_rows', owner);
END $$;
--> statement-breakpoint
CALL keep_history('users', 'r.id');
CALL keep_history('user_sites', 'r.user_id');
CALL keep_history('tokens', 'r.user_id');
CALL keep_history('sites', 'r.id');
CALL keep_history('suppliers', 'r.id');
CALL keep_history('categories', 'r.id');
CALL keep_history('slots', 'r.category_id');
CALL keep_history('items', 'r.id');
CALL keep_history('item_suppliers', 'r.item_id');
CALL keep_history('links', 'r.machine_id');
CALL keep_history('replacements', '(SELECT machine_id FROM links WHERE id = r.link_id)');
CALL keep_history('fields', 'r.machine_id');
CALL keep_history('field_categories', 'coalesce((SELECT machine_id FROM fields WHERE id = r.field_id), r.field_id)');
CALL keep_history('field_options', 'coalesce((SELECT machine_id FROM fields WHERE id = r.field_id), r.field_id)');
CALL keep_history('field_values', 'coalesce(r.item_id, (SELECT machine_id FROM links WHERE id = r.link_id))');
CALL keep_history('comments', 'r.owner_id');
CALL keep_history('documents', 'r.owner_id');
CALL keep_history('document_revisions', '(SELECT owner_id FROM documents WHERE id = r.document_id)');
CALL keep_history('share_links', '(SELECT owner_id FROM documents WHERE id = r.document_id)');
CALL keep_history('tasks', 'r.machine_id');
CALL keep_history('stock_levels', 'r.site_id');
CALL keep_history('stock_movements', 'r.site_id');
