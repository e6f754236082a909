CREATE TABLE "failed_sign_ins" (
	"email" text NOT NULL,
	"address" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "secrets" (
	"name" text PRIMARY KEY NOT NULL,
	"value" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "sessions" (
	"secret_hash" text PRIMARY KEY NOT NULL,
	"user_id" uuid NOT NULL,
	"expires_at" timestamp with time zone NOT NULL
);
--> statement-breakpoint
CREATE TABLE "tokens" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"user_id" uuid NOT NULL,
	"name" text COLLATE natural_order NOT NULL,
	"secret_hash" text NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "tokens_secret_unique" UNIQUE("secret_hash")
);
--> statement-breakpoint
CREATE TABLE "users" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"name" text COLLATE natural_order NOT NULL,
	"email" text NOT NULL,
	"role" text NOT NULL,
	"active" boolean DEFAULT true NOT NULL,
	"password_hash" text,
	"password_changed_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "users_email_unique" UNIQUE("email"),
	CONSTRAINT "users_role" CHECK (role in ('viewer', 'manager', 'admin'))
);
--> statement-breakpoint
CREATE TABLE "comments" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"trash_id" uuid,
	"item_id" uuid,
	"site_id" uuid,
	"category_id" uuid,
	"task_id" uuid,
	"owner_id" uuid GENERATED ALWAYS AS (coalesce(item_id, site_id, category_id, task_id)) STORED NOT NULL,
	"content" text NOT NULL,
	"author_id" uuid,
	"resolved_by" uuid,
	"resolved_at" timestamp with time zone,
	"converted_task_id" uuid,
	CONSTRAINT "comments_one_owner" CHECK (num_nonnulls(item_id, site_id, category_id, task_id) = 1)
);
--> statement-breakpoint
CREATE TABLE "document_revisions" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"document_id" uuid NOT NULL,
	"revision" integer DEFAULT 1 NOT NULL,
	"filename" text NOT NULL,
	"mime_type" text NOT NULL,
	"sha256" text NOT NULL,
	"uploaded_by" uuid,
	"uploaded_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "document_revisions_unique" UNIQUE("document_id","revision")
);
--> statement-breakpoint
CREATE TABLE "documents" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"trash_id" uuid,
	"item_id" uuid,
	"site_id" uuid,
	"category_id" uuid,
	"task_id" uuid,
	"owner_id" uuid GENERATED ALWAYS AS (coalesce(item_id, site_id, category_id, task_id)) STORED NOT NULL,
	"comment_id" uuid,
	"name" text COLLATE natural_order NOT NULL,
	"revision" integer DEFAULT 1 NOT NULL,
	"filename" text NOT NULL,
	"mime_type" text NOT NULL,
	"sha256" text NOT NULL,
	"uploaded_by" uuid,
	"uploaded_at" timestamp with time zone DEFAULT now() NOT NULL,
	"type" text DEFAULT 'documentation' NOT NULL,
	"position" integer NOT NULL,
	"search_text" text GENERATED ALWAYS AS (searchable(name || ' ' || filename, null)) STORED NOT NULL,
	"is_cover" boolean DEFAULT false NOT NULL,
	CONSTRAINT "documents_one_owner" CHECK (num_nonnulls(item_id, site_id, category_id, task_id) = 1)
);
--> statement-breakpoint
CREATE TABLE "share_links" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"document_id" uuid NOT NULL,
	"expires_at" timestamp with time zone NOT NULL,
	"created_by" uuid,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "blobs" (
	"sha256" text PRIMARY KEY NOT NULL,
	"storage_key" uuid NOT NULL,
	"size" bigint NOT NULL,
	"chunk_size" integer NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "blobs_storage_key_unique" UNIQUE("storage_key")
);
--> statement-breakpoint
CREATE TABLE "loose_keys" (
	"storage_key" uuid PRIMARY KEY NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "categories" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"trash_id" uuid,
	"kind" text NOT NULL,
	"name" text COLLATE natural_order NOT NULL,
	"code" text COLLATE natural_order,
	"description" text,
	CONSTRAINT "categories_id_kind" UNIQUE("id","kind"),
	CONSTRAINT "categories_kind" CHECK (kind in ('machine', 'composant', 'piece', 'product'))
);
--> statement-breakpoint
CREATE TABLE "item_suppliers" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"item_id" uuid NOT NULL,
	"supplier_id" uuid NOT NULL,
	"reference" text,
	"position" integer NOT NULL,
	CONSTRAINT "item_suppliers_unique" UNIQUE("item_id","supplier_id")
);
--> statement-breakpoint
CREATE TABLE "items" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"trash_id" uuid,
	"kind" text NOT NULL,
	"name" text COLLATE natural_order NOT NULL,
	"reference" text COLLATE natural_order,
	"description" text,
	"price" numeric,
	"category_id" uuid,
	"site_id" uuid,
	"search_extra" text DEFAULT '' NOT NULL,
	"search_text" text GENERATED ALWAYS AS (searchable(name, reference) || ' ' || search_extra) STORED NOT NULL,
	CONSTRAINT "items_id_kind" UNIQUE("id","kind"),
	CONSTRAINT "items_kind" CHECK (kind in ('machine', 'composant', 'piece', 'product')),
	CONSTRAINT "items_site" CHECK ((kind = 'machine') = (site_id is not null)),
	CONSTRAINT "items_price" CHECK (price >= 0)
);
--> statement-breakpoint
CREATE TABLE "sites" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"trash_id" uuid,
	"name" text COLLATE natural_order NOT NULL,
	"address" text,
	"description" text
);
--> statement-breakpoint
CREATE TABLE "suppliers" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"trash_id" uuid,
	"name" text COLLATE natural_order NOT NULL,
	"email" text,
	"phone" text,
	"website" text,
	"description" text
);
--> statement-breakpoint
CREATE TABLE "user_sites" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"user_id" uuid NOT NULL,
	"site_id" uuid NOT NULL,
	CONSTRAINT "user_sites_unique" UNIQUE("user_id","site_id")
);
--> statement-breakpoint
CREATE TABLE "field_categories" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"field_id" uuid NOT NULL,
	"category_id" uuid NOT NULL,
	CONSTRAINT "field_categories_unique" UNIQUE("field_id","category_id")
);
--> statement-breakpoint
CREATE TABLE "field_options" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"field_id" uuid NOT NULL,
	"label" text NOT NULL,
	"position" integer NOT NULL,
	CONSTRAINT "field_options_field_id_id" UNIQUE("field_id","id")
);
--> statement-breakpoint
CREATE TABLE "field_values" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"field_id" uuid NOT NULL,
	"item_id" uuid,
	"link_id" uuid,
	"text_value" text,
	"number_value" numeric,
	"option_id" uuid,
	"boolean_value" boolean,
	"date_value" date,
	"set_aside" text,
	CONSTRAINT "field_values_one_holder" CHECK (num_nonnulls(item_id, link_id) = 1),
	CONSTRAINT "field_values_one_value" CHECK (num_nonnulls(text_value, number_value, option_id, boolean_value, date_value, set_aside) = 1)
);
--> statement-breakpoint
CREATE TABLE "fields" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"trash_id" uuid,
	"kind" text NOT NULL,
	"name" text COLLATE natural_order NOT NULL,
	"type" text NOT NULL,
	"scope" text NOT NULL,
	"machine_id" uuid,
	"required" boolean DEFAULT false NOT NULL,
	"default_value" text,
	"unit" text,
	"min" numeric,
	"max" numeric,
	"order_index" integer NOT NULL,
	"machine_context_only" boolean DEFAULT false NOT NULL,
	"archived_at" timestamp with time zone,
	CONSTRAINT "fields_kind" CHECK (kind in ('machine', 'composant', 'piece', 'product')),
	CONSTRAINT "fields_scope" CHECK (scope in ('all', 'categories', 'machine')),
	CONSTRAINT "fields_machine" CHECK ((scope = 'machine') = (machine_id is not null)),
	CONSTRAINT "fields_context" CHECK (not (machine_context_only and kind = 'machine')),
	CONSTRAINT "fields_range" CHECK (min <= max)
);
--> statement-breakpoint
CREATE TABLE "change_entries" (
	"id" bigint GENERATED BY DEFAULT AS IDENTITY (sequence name "change_entries_id_seq" INCREMENT BY 1 MINVALUE 1 MAXVALUE 9223372036854775807 START WITH 1 CACHE 1),
	"change_id" uuid NOT NULL,
	"table_name" text NOT NULL,
	"row_id" uuid NOT NULL,
	"owner_id" uuid NOT NULL,
	"before" json,
	"after" json,
	CONSTRAINT "change_entries_change_id_id_pk" PRIMARY KEY("change_id","id")
);
--> statement-breakpoint
CREATE TABLE "changes" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"action" text NOT NULL,
	"actor_id" uuid,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "replays" (
	"key" text PRIMARY KEY NOT NULL,
	"result" text,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "trash" (
	"id" uuid PRIMARY KEY NOT NULL,
	"type" text NOT NULL,
	"name" text NOT NULL,
	"owner_id" uuid NOT NULL,
	"deleted_by" uuid,
	"deleted_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "links" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"trash_id" uuid,
	"position" integer NOT NULL,
	"kind" text NOT NULL,
	"quantity" numeric DEFAULT '1' NOT NULL,
	"expected_category_id" uuid,
	"machine_id" uuid NOT NULL,
	"parent_link_id" uuid,
	"item_id" uuid,
	"unit" text,
	"name_override" text,
	"reference_override" text,
	"price_override" numeric,
	"label" text,
	"slot_id" uuid,
	"laid_out_for" uuid,
	CONSTRAINT "links_machine_id_id" UNIQUE("machine_id","id"),
	CONSTRAINT "links_valid" CHECK (kind in ('composant', 'piece', 'product') and quantity > 0),
	CONSTRAINT "links_item_or_label" CHECK (item_id is not null or label is not null),
	CONSTRAINT "links_not_own_parent" CHECK (parent_link_id <> id),
	CONSTRAINT "links_price" CHECK (price_override >= 0)
);
--> statement-breakpoint
CREATE TABLE "replacements" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"link_id" uuid NOT NULL,
	"previous_item_id" uuid,
	"previous_name" text NOT NULL,
	"previous_reference" text,
	"previous_values" jsonb NOT NULL,
	"note" text,
	"replaced_by" uuid,
	"replaced_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "slots" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"position" integer NOT NULL,
	"kind" text NOT NULL,
	"quantity" numeric DEFAULT '1' NOT NULL,
	"expected_category_id" uuid,
	"category_id" uuid NOT NULL,
	"parent_slot_id" uuid,
	"label" text NOT NULL,
	"default_item_id" uuid,
	"removed" boolean DEFAULT false NOT NULL,
	CONSTRAINT "slots_valid" CHECK (kind in ('composant', 'piece', 'product') and quantity > 0)
);
--> statement-breakpoint
CREATE TABLE "document_pages" (
	"sha256" text NOT NULL,
	"page" integer NOT NULL,
	"content" text NOT NULL,
	"search_text" text GENERATED ALWAYS AS (searchable(content, null)) STORED NOT NULL,
	CONSTRAINT "document_pages_sha256_page_pk" PRIMARY KEY("sha256","page")
);
--> statement-breakpoint
CREATE TABLE "renditions" (
	"sha256" text PRIMARY KEY NOT NULL,
	"mime_type" text NOT NULL,
	"picture_status" text NOT NULL,
	"thumbnail_sha256" text,
	"preview_sha256" text,
	"text_status" text NOT NULL
);
--> statement-breakpoint
CREATE TABLE "imports" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"filename" text NOT NULL,
	"sha256" text NOT NULL,
	"status" text DEFAULT 'ready' NOT NULL,
	"options" jsonb NOT NULL,
	"report" jsonb NOT NULL,
	"progress" real DEFAULT 0 NOT NULL,
	"error" text,
	"change_id" uuid,
	"kept" jsonb DEFAULT '[]'::jsonb NOT NULL,
	"total_kept" integer DEFAULT 0 NOT NULL,
	"created_by" uuid,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"beat_at" timestamp with time zone DEFAULT now() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "stock_levels" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"item_id" uuid NOT NULL,
	"site_id" uuid NOT NULL,
	"quantity" numeric DEFAULT '0' NOT NULL,
	"bin" text,
	"minimum" numeric,
	CONSTRAINT "stock_levels_unique" UNIQUE("item_id","site_id"),
	CONSTRAINT "stock_levels_valid" CHECK (quantity >= 0 and minimum >= 0)
);
--> statement-breakpoint
CREATE TABLE "stock_movements" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"item_id" uuid NOT NULL,
	"site_id" uuid NOT NULL,
	"type" text NOT NULL,
	"delta" numeric NOT NULL,
	"balance" numeric NOT NULL,
	"other_site_id" uuid,
	"task_id" uuid,
	"note" text,
	"created_by" uuid,
	"created_at" timestamp with time zone DEFAULT clock_timestamp() NOT NULL
);
--> statement-breakpoint
CREATE TABLE "tasks" (
	"id" uuid PRIMARY KEY DEFAULT new_id() NOT NULL,
	"version" integer DEFAULT 1 NOT NULL,
	"created_at" timestamp with time zone DEFAULT now() NOT NULL,
	"updated_at" timestamp with time zone DEFAULT now() NOT NULL,
	"trash_id" uuid,
	"title" text COLLATE natural_order NOT NULL,
	"description" text,
	"status" text DEFAULT 'open' NOT NULL,
	"priority" text DEFAULT 'normal' NOT NULL,
	"due_date" date,
	"assignee_id" uuid,
	"machine_id" uuid,
	"link_id" uuid,
	"recur_every" integer,
	"recur_unit" text,
	"recur_from" text,
	"recur_anchor" date,
	"previous_task_id" uuid,
	"created_by" uuid,
	"completed_by" uuid,
	"completed_at" timestamp with time zone,
	CONSTRAINT "tasks_previous_unique" UNIQUE("previous_task_id"),
	CONSTRAINT "tasks_status" CHECK (status in ('open', 'in_progress', 'done') and (status = 'done') = (completed_at is not null)),
	CONSTRAINT "tasks_recurrence" CHECK (num_nonnulls(recur_every, recur_unit, recur_from) in (0, 3) and recur_every > 0),
	CONSTRAINT "tasks_link" CHECK (link_id is null or machine_id is not null)
);
--> statement-breakpoint
CREATE TABLE "chore_runs" (
	"chore" text PRIMARY KEY NOT NULL,
	"status" text NOT NULL,
	"at" timestamp with time zone DEFAULT now() NOT NULL,
	"error" text,
	"findings" jsonb NOT NULL
);
--> statement-breakpoint
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tokens" ADD CONSTRAINT "tokens_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comments" ADD CONSTRAINT "comments_trash_id_trash_id_fk" FOREIGN KEY ("trash_id") REFERENCES "public"."trash"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comments" ADD CONSTRAINT "comments_item_id_items_id_fk" FOREIGN KEY ("item_id") REFERENCES "public"."items"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comments" ADD CONSTRAINT "comments_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comments" ADD CONSTRAINT "comments_category_id_categories_id_fk" FOREIGN KEY ("category_id") REFERENCES "public"."categories"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comments" ADD CONSTRAINT "comments_task_id_tasks_id_fk" FOREIGN KEY ("task_id") REFERENCES "public"."tasks"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comments" ADD CONSTRAINT "comments_author_id_users_id_fk" FOREIGN KEY ("author_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comments" ADD CONSTRAINT "comments_resolved_by_users_id_fk" FOREIGN KEY ("resolved_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "comments" ADD CONSTRAINT "comments_converted_task_id_tasks_id_fk" FOREIGN KEY ("converted_task_id") REFERENCES "public"."tasks"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "document_revisions" ADD CONSTRAINT "document_revisions_document_id_documents_id_fk" FOREIGN KEY ("document_id") REFERENCES "public"."documents"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "document_revisions" ADD CONSTRAINT "document_revisions_sha256_blobs_sha256_fk" FOREIGN KEY ("sha256") REFERENCES "public"."blobs"("sha256") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "document_revisions" ADD CONSTRAINT "document_revisions_uploaded_by_users_id_fk" FOREIGN KEY ("uploaded_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "documents" ADD CONSTRAINT "documents_trash_id_trash_id_fk" FOREIGN KEY ("trash_id") REFERENCES "public"."trash"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "documents" ADD CONSTRAINT "documents_item_id_items_id_fk" FOREIGN KEY ("item_id") REFERENCES "public"."items"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "documents" ADD CONSTRAINT "documents_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "documents" ADD CONSTRAINT "documents_category_id_categories_id_fk" FOREIGN KEY ("category_id") REFERENCES "public"."categories"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "documents" ADD CONSTRAINT "documents_task_id_tasks_id_fk" FOREIGN KEY ("task_id") REFERENCES "public"."tasks"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "documents" ADD CONSTRAINT "documents_comment_id_comments_id_fk" FOREIGN KEY ("comment_id") REFERENCES "public"."comments"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "documents" ADD CONSTRAINT "documents_sha256_blobs_sha256_fk" FOREIGN KEY ("sha256") REFERENCES "public"."blobs"("sha256") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "documents" ADD CONSTRAINT "documents_uploaded_by_users_id_fk" FOREIGN KEY ("uploaded_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "share_links" ADD CONSTRAINT "share_links_document_id_documents_id_fk" FOREIGN KEY ("document_id") REFERENCES "public"."documents"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "share_links" ADD CONSTRAINT "share_links_created_by_users_id_fk" FOREIGN KEY ("created_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "categories" ADD CONSTRAINT "categories_trash_id_trash_id_fk" FOREIGN KEY ("trash_id") REFERENCES "public"."trash"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "item_suppliers" ADD CONSTRAINT "item_suppliers_item_id_items_id_fk" FOREIGN KEY ("item_id") REFERENCES "public"."items"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "item_suppliers" ADD CONSTRAINT "item_suppliers_supplier_id_suppliers_id_fk" FOREIGN KEY ("supplier_id") REFERENCES "public"."suppliers"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "items" ADD CONSTRAINT "items_trash_id_trash_id_fk" FOREIGN KEY ("trash_id") REFERENCES "public"."trash"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "items" ADD CONSTRAINT "items_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "items" ADD CONSTRAINT "items_category_fk" FOREIGN KEY ("category_id","kind") REFERENCES "public"."categories"("id","kind") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "sites" ADD CONSTRAINT "sites_trash_id_trash_id_fk" FOREIGN KEY ("trash_id") REFERENCES "public"."trash"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "suppliers" ADD CONSTRAINT "suppliers_trash_id_trash_id_fk" FOREIGN KEY ("trash_id") REFERENCES "public"."trash"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "user_sites" ADD CONSTRAINT "user_sites_user_id_users_id_fk" FOREIGN KEY ("user_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "user_sites" ADD CONSTRAINT "user_sites_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "field_categories" ADD CONSTRAINT "field_categories_field_id_fields_id_fk" FOREIGN KEY ("field_id") REFERENCES "public"."fields"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "field_categories" ADD CONSTRAINT "field_categories_category_id_categories_id_fk" FOREIGN KEY ("category_id") REFERENCES "public"."categories"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "field_options" ADD CONSTRAINT "field_options_field_id_fields_id_fk" FOREIGN KEY ("field_id") REFERENCES "public"."fields"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "field_values" ADD CONSTRAINT "field_values_field_id_fields_id_fk" FOREIGN KEY ("field_id") REFERENCES "public"."fields"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "field_values" ADD CONSTRAINT "field_values_item_id_items_id_fk" FOREIGN KEY ("item_id") REFERENCES "public"."items"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "field_values" ADD CONSTRAINT "field_values_link_id_links_id_fk" FOREIGN KEY ("link_id") REFERENCES "public"."links"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "field_values" ADD CONSTRAINT "field_values_option_fk" FOREIGN KEY ("field_id","option_id") REFERENCES "public"."field_options"("field_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "fields" ADD CONSTRAINT "fields_trash_id_trash_id_fk" FOREIGN KEY ("trash_id") REFERENCES "public"."trash"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "fields" ADD CONSTRAINT "fields_machine_id_items_id_fk" FOREIGN KEY ("machine_id") REFERENCES "public"."items"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "changes" ADD CONSTRAINT "changes_actor_id_users_id_fk" FOREIGN KEY ("actor_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "trash" ADD CONSTRAINT "trash_deleted_by_users_id_fk" FOREIGN KEY ("deleted_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "links" ADD CONSTRAINT "links_trash_id_trash_id_fk" FOREIGN KEY ("trash_id") REFERENCES "public"."trash"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "links" ADD CONSTRAINT "links_expected_category_id_categories_id_fk" FOREIGN KEY ("expected_category_id") REFERENCES "public"."categories"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "links" ADD CONSTRAINT "links_machine_id_items_id_fk" FOREIGN KEY ("machine_id") REFERENCES "public"."items"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "links" ADD CONSTRAINT "links_slot_id_slots_id_fk" FOREIGN KEY ("slot_id") REFERENCES "public"."slots"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "links" ADD CONSTRAINT "links_parent_fk" FOREIGN KEY ("machine_id","parent_link_id") REFERENCES "public"."links"("machine_id","id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "links" ADD CONSTRAINT "links_item_fk" FOREIGN KEY ("item_id","kind") REFERENCES "public"."items"("id","kind") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "replacements" ADD CONSTRAINT "replacements_link_id_links_id_fk" FOREIGN KEY ("link_id") REFERENCES "public"."links"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "replacements" ADD CONSTRAINT "replacements_previous_item_id_items_id_fk" FOREIGN KEY ("previous_item_id") REFERENCES "public"."items"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "replacements" ADD CONSTRAINT "replacements_replaced_by_users_id_fk" FOREIGN KEY ("replaced_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "slots" ADD CONSTRAINT "slots_expected_category_id_categories_id_fk" FOREIGN KEY ("expected_category_id") REFERENCES "public"."categories"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "slots" ADD CONSTRAINT "slots_category_id_categories_id_fk" FOREIGN KEY ("category_id") REFERENCES "public"."categories"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "slots" ADD CONSTRAINT "slots_parent_slot_id_slots_id_fk" FOREIGN KEY ("parent_slot_id") REFERENCES "public"."slots"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "slots" ADD CONSTRAINT "slots_default_item_id_items_id_fk" FOREIGN KEY ("default_item_id") REFERENCES "public"."items"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "document_pages" ADD CONSTRAINT "document_pages_sha256_renditions_sha256_fk" FOREIGN KEY ("sha256") REFERENCES "public"."renditions"("sha256") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "renditions" ADD CONSTRAINT "renditions_sha256_blobs_sha256_fk" FOREIGN KEY ("sha256") REFERENCES "public"."blobs"("sha256") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "renditions" ADD CONSTRAINT "renditions_thumbnail_sha256_blobs_sha256_fk" FOREIGN KEY ("thumbnail_sha256") REFERENCES "public"."blobs"("sha256") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "renditions" ADD CONSTRAINT "renditions_preview_sha256_blobs_sha256_fk" FOREIGN KEY ("preview_sha256") REFERENCES "public"."blobs"("sha256") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "imports" ADD CONSTRAINT "imports_sha256_blobs_sha256_fk" FOREIGN KEY ("sha256") REFERENCES "public"."blobs"("sha256") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "imports" ADD CONSTRAINT "imports_change_id_changes_id_fk" FOREIGN KEY ("change_id") REFERENCES "public"."changes"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "imports" ADD CONSTRAINT "imports_created_by_users_id_fk" FOREIGN KEY ("created_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stock_levels" ADD CONSTRAINT "stock_levels_item_id_items_id_fk" FOREIGN KEY ("item_id") REFERENCES "public"."items"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stock_levels" ADD CONSTRAINT "stock_levels_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stock_movements" ADD CONSTRAINT "stock_movements_item_id_items_id_fk" FOREIGN KEY ("item_id") REFERENCES "public"."items"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stock_movements" ADD CONSTRAINT "stock_movements_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE cascade ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stock_movements" ADD CONSTRAINT "stock_movements_other_site_id_sites_id_fk" FOREIGN KEY ("other_site_id") REFERENCES "public"."sites"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stock_movements" ADD CONSTRAINT "stock_movements_task_id_tasks_id_fk" FOREIGN KEY ("task_id") REFERENCES "public"."tasks"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "stock_movements" ADD CONSTRAINT "stock_movements_created_by_users_id_fk" FOREIGN KEY ("created_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tasks" ADD CONSTRAINT "tasks_trash_id_trash_id_fk" FOREIGN KEY ("trash_id") REFERENCES "public"."trash"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tasks" ADD CONSTRAINT "tasks_assignee_id_users_id_fk" FOREIGN KEY ("assignee_id") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tasks" ADD CONSTRAINT "tasks_machine_id_items_id_fk" FOREIGN KEY ("machine_id") REFERENCES "public"."items"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tasks" ADD CONSTRAINT "tasks_link_id_links_id_fk" FOREIGN KEY ("link_id") REFERENCES "public"."links"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tasks" ADD CONSTRAINT "tasks_previous_task_id_tasks_id_fk" FOREIGN KEY ("previous_task_id") REFERENCES "public"."tasks"("id") ON DELETE set null ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tasks" ADD CONSTRAINT "tasks_created_by_users_id_fk" FOREIGN KEY ("created_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
ALTER TABLE "tasks" ADD CONSTRAINT "tasks_completed_by_users_id_fk" FOREIGN KEY ("completed_by") REFERENCES "public"."users"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "failed_sign_ins_email_index" ON "failed_sign_ins" USING btree ("email");--> statement-breakpoint
CREATE INDEX "sessions_user_id_index" ON "sessions" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "tokens_user_id_index" ON "tokens" USING btree ("user_id");--> statement-breakpoint
CREATE INDEX "comments_owner_id_index" ON "comments" USING btree ("owner_id");--> statement-breakpoint
CREATE INDEX "comments_created_at_index" ON "comments" USING btree ("created_at");--> statement-breakpoint
CREATE INDEX "comments_converted_task_id_index" ON "comments" USING btree ("converted_task_id");--> statement-breakpoint
CREATE INDEX "comments_search_index" ON "comments" USING gin (searchable(content, null) gin_trgm_ops);--> statement-breakpoint
CREATE INDEX "comments_trash_index" ON "comments" USING btree (trash_id) WHERE trash_id is not null;--> statement-breakpoint
CREATE INDEX "document_revisions_sha256_index" ON "document_revisions" USING btree ("sha256");--> statement-breakpoint
CREATE INDEX "documents_owner_id_index" ON "documents" USING btree ("owner_id");--> statement-breakpoint
CREATE UNIQUE INDEX "documents_cover_unique" ON "documents" USING btree ("item_id") WHERE is_cover;--> statement-breakpoint
CREATE INDEX "documents_comment_id_index" ON "documents" USING btree ("comment_id");--> statement-breakpoint
CREATE INDEX "documents_sha256_index" ON "documents" USING btree ("sha256");--> statement-breakpoint
CREATE INDEX "documents_trash_index" ON "documents" USING btree (trash_id) WHERE trash_id is not null;--> statement-breakpoint
CREATE INDEX "share_links_document_id_index" ON "share_links" USING btree ("document_id");--> statement-breakpoint
CREATE UNIQUE INDEX "categories_name_unique" ON "categories" USING btree ("kind",fold(name)) WHERE trash_id is null;--> statement-breakpoint
CREATE INDEX "item_suppliers_supplier_id_index" ON "item_suppliers" USING btree ("supplier_id");--> statement-breakpoint
CREATE INDEX "items_name_index" ON "items" USING btree ("kind","name","id") WHERE trash_id is null;--> statement-breakpoint
CREATE INDEX "items_search_index" ON "items" USING gin ("search_text" gin_trgm_ops) WHERE trash_id is null;--> statement-breakpoint
CREATE INDEX "items_reference_index" ON "items" USING btree (bare(reference)) WHERE trash_id is null;--> statement-breakpoint
CREATE INDEX "items_category_id_index" ON "items" USING btree ("category_id");--> statement-breakpoint
CREATE INDEX "items_site_id_index" ON "items" USING btree ("site_id") WHERE site_id is not null;--> statement-breakpoint
CREATE INDEX "items_trash_index" ON "items" USING btree (trash_id) WHERE trash_id is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "sites_name_unique" ON "sites" USING btree (fold(name)) WHERE trash_id is null;--> statement-breakpoint
CREATE UNIQUE INDEX "suppliers_name_unique" ON "suppliers" USING btree (fold(name)) WHERE trash_id is null;--> statement-breakpoint
CREATE INDEX "field_categories_category_id_index" ON "field_categories" USING btree ("category_id");--> statement-breakpoint
CREATE UNIQUE INDEX "field_values_item_unique" ON "field_values" USING btree ("item_id","field_id") WHERE item_id is not null;--> statement-breakpoint
CREATE UNIQUE INDEX "field_values_link_unique" ON "field_values" USING btree ("link_id","field_id") WHERE link_id is not null;--> statement-breakpoint
CREATE INDEX "field_values_field_index" ON "field_values" USING btree ("field_id","number_value","item_id");--> statement-breakpoint
CREATE INDEX "field_values_date_index" ON "field_values" USING btree ("field_id","date_value","item_id") WHERE date_value is not null;--> statement-breakpoint
CREATE INDEX "field_values_text_index" ON "field_values" USING btree ("field_id",(left(text_value, 100) collate natural_order),"item_id") WHERE (left(text_value, 100) collate natural_order) is not null;--> statement-breakpoint
CREATE INDEX "field_values_context_search_index" ON "field_values" USING gin (searchable(text_value, null) gin_trgm_ops) WHERE link_id is not null and text_value is not null;--> statement-breakpoint
CREATE INDEX "fields_machine_id_index" ON "fields" USING btree ("machine_id");--> statement-breakpoint
CREATE INDEX "change_entries_owner_id_index" ON "change_entries" USING btree ("owner_id");--> statement-breakpoint
CREATE INDEX "change_entries_row_id_index" ON "change_entries" USING btree ("row_id") WHERE row_id <> owner_id and table_name <> 'field_values';--> statement-breakpoint
CREATE INDEX "changes_created_at_index" ON "changes" USING btree ("created_at");--> statement-breakpoint
CREATE INDEX "links_item_id_index" ON "links" USING btree ("item_id");--> statement-breakpoint
CREATE INDEX "links_machine_id_parent_link_id_index" ON "links" USING btree ("machine_id","parent_link_id");--> statement-breakpoint
CREATE INDEX "links_search_index" ON "links" USING gin (searchable(name_override, reference_override) gin_trgm_ops) WHERE name_override is not null or reference_override is not null;--> statement-breakpoint
CREATE INDEX "links_trash_index" ON "links" USING btree (trash_id) WHERE trash_id is not null;--> statement-breakpoint
CREATE INDEX "replacements_link_id_index" ON "replacements" USING btree ("link_id");--> statement-breakpoint
CREATE INDEX "replacements_previous_item_id_index" ON "replacements" USING btree ("previous_item_id");--> statement-breakpoint
CREATE INDEX "slots_category_id_index" ON "slots" USING btree ("category_id");--> statement-breakpoint
CREATE INDEX "slots_default_item_id_index" ON "slots" USING btree ("default_item_id");--> statement-breakpoint
CREATE INDEX "document_pages_search_index" ON "document_pages" USING gin ("search_text" gin_trgm_ops);--> statement-breakpoint
CREATE INDEX "renditions_thumbnail_sha256_index" ON "renditions" USING btree ("thumbnail_sha256");--> statement-breakpoint
CREATE INDEX "renditions_preview_sha256_index" ON "renditions" USING btree ("preview_sha256");--> statement-breakpoint
CREATE INDEX "stock_levels_site_id_index" ON "stock_levels" USING btree ("site_id");--> statement-breakpoint
CREATE INDEX "stock_movements_item_id_created_at_index" ON "stock_movements" USING btree ("item_id","created_at");--> statement-breakpoint
CREATE INDEX "stock_movements_task_id_index" ON "stock_movements" USING btree ("task_id") WHERE task_id is not null;--> statement-breakpoint
CREATE INDEX "tasks_machine_id_index" ON "tasks" USING btree ("machine_id");--> statement-breakpoint
CREATE INDEX "tasks_link_id_index" ON "tasks" USING btree ("link_id");--> statement-breakpoint
CREATE INDEX "tasks_assignee_id_index" ON "tasks" USING btree ("assignee_id");--> statement-breakpoint
CREATE INDEX "tasks_search_index" ON "tasks" USING gin (searchable(title || ' ' || coalesce(description, ''), null) gin_trgm_ops);--> statement-breakpoint
CREATE INDEX "tasks_trash_index" ON "tasks" USING btree (trash_id) WHERE trash_id is not null;--> statement-breakpoint
CREATE VIEW "public"."value_holders" AS (
  select id, id as item_id, null::uuid as link_id, kind, name, category_id,
    null::uuid as machine_id, null::text as machine_name, site_id, trash_id is null as live
  from items
  union all
  select links.id, items.id, links.id, items.kind, coalesce(links.name_override, items.name), items.category_id,
    machines.id, machines.name, machines.site_id, links.trash_id is null
  from links
  join items on items.id = links.item_id
  join items machines on machines.id = links.machine_id
);