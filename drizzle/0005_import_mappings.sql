CREATE TABLE "import_mappings" (
	"headers" text NOT NULL,
	"kind" text NOT NULL,
	"mapping" jsonb NOT NULL,
	"used_at" timestamp with time zone DEFAULT now() NOT NULL,
	CONSTRAINT "import_mappings_headers_kind_pk" PRIMARY KEY("headers","kind")
);
