ALTER TABLE "tasks" ADD COLUMN "site_id" uuid;--> statement-breakpoint
ALTER TABLE "tasks" ADD CONSTRAINT "tasks_site_id_sites_id_fk" FOREIGN KEY ("site_id") REFERENCES "public"."sites"("id") ON DELETE no action ON UPDATE no action;--> statement-breakpoint
CREATE INDEX "tasks_site_id_index" ON "tasks" USING btree ("site_id") WHERE site_id is not null;--> statement-breakpoint
ALTER TABLE "tasks" ADD CONSTRAINT "tasks_site" CHECK (site_id is null or machine_id is null);
--> statement-breakpoint
-- A task that was made from a comment on a site belongs to that site, as do the tasks that came of it.
-- This is no user's action, so it has no history.
ALTER TABLE tasks DISABLE TRIGGER history_update;
--> statement-breakpoint
WITH RECURSIVE origins (task_id, origin_id) AS (
  SELECT converted_task_id, owner_id FROM comments WHERE converted_task_id IS NOT NULL
  UNION ALL
  SELECT id, previous_task_id FROM tasks WHERE previous_task_id IS NOT NULL
), placed (id, site_id) AS (
  SELECT id, id FROM sites WHERE trash_id IS NULL
  UNION
  SELECT task_id, placed.site_id FROM origins
  JOIN placed ON placed.id = origin_id
  JOIN tasks ON tasks.id = task_id AND tasks.machine_id IS NULL
)
UPDATE tasks SET site_id = placed.site_id FROM placed WHERE tasks.id = placed.id;
--> statement-breakpoint
ALTER TABLE tasks ENABLE TRIGGER history_update;
