CREATE TABLE "locations" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"trash_id" uuid,
	"site_id" uuid NOT NULL,
	"parent_id" uuid,
	"name" text COLLATE natural_order NOT NULL,
	CONSTRAINT "locations_id_site" UNIQUE("id","site_id")
);
--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "location_id" uuid;--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "criticality" text;--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "retired_at" timestamp with time zone;--> statement-breakpoint
ALTER TABLE "locations" ADD CONSTRAINT "locations_trash_id_trash_id_fk" FOREIGN KEY ("trash_id") REFERENCES "public"."trash"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "locations" ADD CONSTRAINT "locations_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "locations" ADD CONSTRAINT "locations_parent_fk" FOREIGN KEY ("parent_id","site_id") REFERENCES "public"."locations"("id","site_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE UNIQUE INDEX "locations_name_unique" ON "locations" USING btree (coalesce(parent_id, site_id),fold(name)) WHERE trash_id is null;--> statement-breakpoint
CREATE INDEX "locations_site_id_index" ON "locations" USING btree ("site_id");--> statement-breakpoint
CREATE INDEX "locations_parent_id_index" ON "locations" USING btree ("parent_id");--> statement-breakpoint
ALTER TABLE "items" ADD CONSTRAINT "items_location_fk" FOREIGN KEY ("location_id","site_id") REFERENCES "public"."locations"("id","site_id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "items_location_id_index" ON "items" USING btree ("location_id") WHERE location_id is not null;--> statement-breakpoint
ALTER TABLE "items" ADD CONSTRAINT "items_criticality" CHECK (criticality in ('A', 'B', 'C'));--> statement-breakpoint
ALTER TABLE "items" ADD CONSTRAINT "items_machine_only" CHECK (kind = 'machine' or num_nonnulls(location_id, criticality, retired_at) = 0);
--> statement-breakpoint
CALL keep_history('locations', 'r.site_id');
--> statement-breakpoint
-- The names of a location and of those above it, from the top down. It is null for no location.
CREATE FUNCTION location_path(location uuid) RETURNS text[] LANGUAGE sql STABLE STRICT PARALLEL SAFE
RETURN (
  WITH RECURSIVE above (parent_id, name, height) AS (
    SELECT parent_id, name, 0 FROM locations WHERE id = location
    UNION ALL
    SELECT parent.parent_id, parent.name, height + 1 FROM above JOIN locations parent ON parent.id = above.parent_id
    WHERE height < 100
  )
  SELECT array_agg(name COLLATE "default" ORDER BY height DESC) FROM above
);
