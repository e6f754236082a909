ALTER TABLE "users" ADD COLUMN "open_id_issuer" text;--> statement-breakpoint
ALTER TABLE "users" ADD COLUMN "open_id_subject" text;--> statement-breakpoint
ALTER TABLE "users" ADD CONSTRAINT "users_open_id_unique" UNIQUE("open_id_issuer","open_id_subject");