DROP INDEX "links_machine_id_parent_link_id_index";--> statement-breakpoint
CREATE INDEX "links_parent_link_id_machine_id_index" ON "links" USING btree ("parent_link_id","machine_id");