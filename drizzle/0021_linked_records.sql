ALTER TABLE "field_values" DROP CONSTRAINT "field_values_one_value";--> statement-breakpoint
ALTER TABLE "field_values" ADD COLUMN "record_id" uuid;--> statement-breakpoint
CREATE INDEX "field_values_record_index" ON "field_values" USING btree ("record_id") WHERE record_id is not null;--> statement-breakpoint
ALTER TABLE "field_values" ADD CONSTRAINT "field_values_one_value" CHECK (num_nonnulls(text_value, number_value, option_id, boolean_value, date_value, record_id, set_aside) = 1);--> statement-breakpoint
-- As a foreign key to either of two tables would.
CREATE FUNCTION check_linked_record() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM FROM items WHERE id = NEW.record_id AND kind <> 'machine' FOR KEY SHARE;
  IF NOT FOUND THEN PERFORM FROM suppliers WHERE id = NEW.record_id FOR KEY SHARE; END IF;
  IF NOT FOUND THEN
    RAISE foreign_key_violation USING MESSAGE = 'field_values.record_id names no catalog item and no supplier';
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER linked_record_check AFTER INSERT OR UPDATE OF record_id ON field_values
FOR EACH ROW WHEN (NEW.record_id IS NOT NULL) EXECUTE FUNCTION check_linked_record();
--> statement-breakpoint
CREATE FUNCTION set_links_aside() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM field_values WHERE record_id IS NOT NULL) THEN
    UPDATE field_values SET record_id = NULL, set_aside = gone.name FROM old_rows gone WHERE record_id = gone.id;
  END IF;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE TRIGGER linked_record_gone AFTER DELETE ON items REFERENCING OLD TABLE AS old_rows
FOR EACH STATEMENT EXECUTE FUNCTION set_links_aside();
--> statement-breakpoint
CREATE TRIGGER linked_record_gone AFTER DELETE ON suppliers REFERENCING OLD TABLE AS old_rows
FOR EACH STATEMENT EXECUTE FUNCTION set_links_aside();
