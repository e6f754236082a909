ALTER TABLE "replays" ADD COLUMN "queue" text;--> statement-breakpoint
ALTER TABLE "stock_movements" ADD COLUMN "done_at" timestamp with time zone;