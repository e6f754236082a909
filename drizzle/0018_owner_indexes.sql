CREATE INDEX "comments_task_id_index" ON "comments" USING btree ("task_id") WHERE task_id is not null;--> statement-breakpoint
CREATE INDEX "comments_item_id_index" ON "comments" USING btree ("item_id") WHERE item_id is not null;--> statement-breakpoint
CREATE INDEX "documents_task_id_index" ON "documents" USING btree ("task_id") WHERE task_id is not null;--> statement-breakpoint
CREATE INDEX "documents_plan_id_index" ON "documents" USING btree ("plan_id") WHERE plan_id is not null;