Deno.env.set("FULL_OUTBOX", "1");
await import("../browser/field-outbox.test.ts");
