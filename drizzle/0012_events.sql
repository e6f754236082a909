CREATE TABLE "events" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"position" bigint,
	"change_id" uuid NOT NULL,
	"type" text NOT NULL,
	"record_id" uuid,
	"owner_id" uuid
);
--> statement-breakpoint
CREATE UNIQUE INDEX "events_position_unique" ON "events" USING btree ("position");--> statement-breakpoint
CREATE INDEX "events_owner_id_index" ON "events" USING btree ("owner_id");
--> statement-breakpoint
-- Runs as a transaction commits. The lock is held from here to the end of the commit, so the next to number its events
-- sees these, and whoever reads a position has already been able to read every lower one.
CREATE FUNCTION number_event() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_advisory_xact_lock(7110006);
  UPDATE events SET position = (SELECT coalesce(max(position), 0) + 1 FROM events) WHERE id = new.id;
  RETURN NULL;
END $$;
--> statement-breakpoint
CREATE CONSTRAINT TRIGGER number_event AFTER INSERT ON events DEFERRABLE INITIALLY DEFERRED
FOR EACH ROW EXECUTE FUNCTION number_event();
