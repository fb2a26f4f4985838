Deno.env.set("OUTBOX_PHOTOS", "150");
await import("../browser/field-outbox.test.ts");
