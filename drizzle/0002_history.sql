-- Deferred, so that two options can swap labels. Drizzle cannot declare that.
ALTER TABLE field_options ADD CONSTRAINT field_options_label_unique UNIQUE (field_id, label)
DEFERRABLE INITIALLY DEFERRED;
--> statement-breakpoint
-- A row as history keeps it: no secret, nothing derived, no bookkeeping.
CREATE FUNCTION history_snapshot(jsonb) RETURNS jsonb LANGUAGE sql IMMUTABLE
RETURN jsonb_strip_nulls($1 - ARRAY[
  'version', 'created_at', 'updated_at', 'search_extra', 'search_text', 'owner_id', 'password_hash', 'secret_hash'
]);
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
-- Runs once a statement, over all of its rows. Its argument names the column that holds the owner;
-- a row that hangs on a link or a document is owned by what owns that.
CREATE FUNCTION record_history() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  changed_rows text := CASE TG_OP
    WHEN 'INSERT' THEN 'SELECT id, NULL::jsonb AS before, to_jsonb(n) AS after FROM new_rows n'
    WHEN 'DELETE' THEN 'SELECT id, to_jsonb(o) AS before, NULL::jsonb AS after FROM old_rows o'
    ELSE 'SELECT id, to_jsonb(o) AS before, to_jsonb(n) AS after FROM old_rows o JOIN new_rows n USING (id)'
  END;
BEGIN
  EXECUTE format($sql$
    INSERT INTO change_entries (change_id, table_name, row_id, owner_id, before, after)
    SELECT current_change(), $1, id, owner_id, before, after
    FROM (
      SELECT id, history_snapshot(before) AS before, history_snapshot(after) AS after, coalesce(
        (coalesce(after, before) ->> $2)::uuid,
        (SELECT machine_id FROM links WHERE links.id = (coalesce(after, before) ->> 'link_id')::uuid),
        (SELECT owner_id FROM documents WHERE documents.id = (coalesce(after, before) ->> 'document_id')::uuid),
        id
      ) AS owner_id
      FROM (%s OFFSET 0) changed OFFSET 0
    ) snapshots
    WHERE before IS DISTINCT FROM after
  $sql$, changed_rows) USING TG_TABLE_NAME, TG_ARGV[0];
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE PROCEDURE keep_history(table_name text, owner_column text) LANGUAGE plpgsql AS $$
DECLARE
  template text := 'CREATE TRIGGER %I AFTER %s ON %I REFERENCING %s FOR EACH STATEMENT EXECUTE FUNCTION record_history(%L)';
BEGIN
  EXECUTE format(template, 'history_insert', 'INSERT', table_name, 'NEW TABLE AS new_rows', owner_column);
  EXECUTE format(template, 'history_update', 'UPDATE', table_name, 'OLD TABLE AS old_rows NEW TABLE AS new_rows', owner_column);
  EXECUTE format(template, 'history_delete', 'DELETE', table_name, 'OLD TABLE AS old_rows', owner_column);
END $$;
--> statement-breakpoint
CALL keep_history('users', 'id');
CALL keep_history('user_sites', 'user_id');
CALL keep_history('tokens', 'user_id');
CALL keep_history('sites', 'id');
CALL keep_history('suppliers', 'id');
CALL keep_history('categories', 'id');
CALL keep_history('slots', 'category_id');
CALL keep_history('items', 'id');
CALL keep_history('item_suppliers', 'item_id');
CALL keep_history('links', 'machine_id');
CALL keep_history('replacements', 'machine_id');
CALL keep_history('fields', 'machine_id');
CALL keep_history('field_categories', 'field_id');
CALL keep_history('field_options', 'field_id');
CALL keep_history('field_values', 'item_id');
CALL keep_history('comments', 'owner_id');
CALL keep_history('documents', 'owner_id');
CALL keep_history('document_revisions', 'owner_id');
CALL keep_history('share_links', 'owner_id');
CALL keep_history('tasks', 'machine_id');
CALL keep_history('stock_levels', 'site_id');
CALL keep_history('stock_movements', 'site_id');
