-- A reference with no case, accent, punctuation or leading zero.
CREATE FUNCTION reference_key(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN nullif(ltrim(translate(fold($1), E' -./_,;:#*''"()[]\\\t\u00a0\u202f\u2010\u2011\u2013\u2014', ''), '0'), '') COLLATE "C";
--> statement-breakpoint
-- A name as its letters, then its numbers, so that "6204 bearing" is like "Bearing-6204" while 1.5 stays unlike 15.
CREATE FUNCTION name_key(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE
RETURN left(
  translate(fold($1), E'0123456789 -./_,;:#*''"()[]\\\t\u00a0\u202f\u2010\u2011\u2013\u2014', '')
  || ' ' || btrim(regexp_replace($1 COLLATE "C", '[^0-9]+', ' ', 'g')),
  400
) COLLATE "C";
--> statement-breakpoint
CREATE TABLE "aliases" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"item_id" uuid,
	"supplier_id" uuid,
	"former_id" uuid,
	"name" text NOT NULL,
	"reference" text,
	"change_id" uuid NOT NULL,
	CONSTRAINT "aliases_former_unique" UNIQUE("former_id"),
	CONSTRAINT "aliases_one_owner" CHECK (num_nonnulls(item_id, supplier_id) = 1)
);
--> statement-breakpoint
CREATE TABLE "distinct_groups" (
	"key" text PRIMARY KEY NOT NULL
);
--> statement-breakpoint
CREATE TABLE "equivalents" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"item_id" uuid NOT NULL,
	"other_id" uuid NOT NULL,
	CONSTRAINT "equivalents_unique" UNIQUE("item_id","other_id"),
	CONSTRAINT "equivalents_differ" CHECK (item_id <> other_id)
);
--> statement-breakpoint
ALTER TABLE "aliases" ADD CONSTRAINT "aliases_item_id_items_id_fk" FOREIGN KEY ("item_id") REFERENCES "public"."items"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "aliases" ADD CONSTRAINT "aliases_supplier_id_suppliers_id_fk" FOREIGN KEY ("supplier_id") REFERENCES "public"."suppliers"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "equivalents" ADD CONSTRAINT "equivalents_item_id_items_id_fk" FOREIGN KEY ("item_id") REFERENCES "public"."items"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "equivalents" ADD CONSTRAINT "equivalents_other_id_items_id_fk" FOREIGN KEY ("other_id") REFERENCES "public"."items"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "aliases_item_id_index" ON "aliases" USING btree ("item_id");--> statement-breakpoint
CREATE INDEX "aliases_supplier_id_index" ON "aliases" USING btree ("supplier_id");--> statement-breakpoint
CREATE INDEX "aliases_reference_index" ON "aliases" USING btree (bare(reference));--> statement-breakpoint
CREATE INDEX "equivalents_other_id_index" ON "equivalents" USING btree ("other_id");--> statement-breakpoint
CREATE INDEX "items_reference_key_index" ON "items" USING btree (reference_key(reference)) WHERE trash_id is null and reference is not null;--> statement-breakpoint
CREATE INDEX "items_name_key_index" ON "items" USING btree (name_key(name)) WHERE trash_id is null;--> statement-breakpoint
CALL keep_history('aliases', 'coalesce(r.item_id, r.supplier_id)');--> statement-breakpoint
CALL keep_history('equivalents', 'r.item_id');
