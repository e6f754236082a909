CREATE TABLE "plant_settings" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"currency" text
);
--> statement-breakpoint
ALTER TABLE "items" ADD COLUMN "unit" text;--> statement-breakpoint
ALTER TABLE "items" ADD CONSTRAINT "items_unit" CHECK (kind <> 'machine' or unit is null);
--> statement-breakpoint
CALL keep_history('plant_settings', 'r.id');
