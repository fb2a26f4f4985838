import { newId } from "../../db/ids.ts";
import type { Tenant } from "../../db/schema/access.ts";
import type { EvidenceRole } from "../../domain/evidence/views.ts";
import type { User } from "../access/accounts.ts";
import { addMember } from "../access/members.ts";
import { DEFAULT_REGION, ensureWorkspace } from "../access/workspaces.ts";
import { intake, type LossReport } from "../claims/intake.ts";
import { savePolicy } from "../claims/policies.ts";
import { asSystem, type Context, type Platform } from "../context.ts";
import { arrivalOf } from "../evidence/arrival.ts";
import { samplePolicies, sampleReports } from "./stories.ts";

async function stage(
  ctx: Context,
  name: string,
  role: EvidenceRole,
  bytes: Uint8Array,
): Promise<LossReport["parts"][number]> {
  const staged = await ctx.blobs.stage();
  await staged.write(bytes);
  return { ...arrivalOf(name, role, await staged.finish(), bytes), staged };
}

/** A workspace to explore. Its claims are made as real ones are: generated files go in through intake, and are read. */
export async function createSampleWorkspace(platform: Platform, user: User, timeZone: string): Promise<Tenant> {
  const settings = { ...DEFAULT_REGION, timeZone, name: "Sample workspace" };
  const tenant = await ensureWorkspace(platform, newId("sample").slice(0, 13), settings, (ctx, change, record) => {
    addMember(ctx, change, record, { kind: "person", userId: user.id, name: user.name, role: "admin" });
  });
  const ctx = asSystem(platform, tenant);
  for (const terms of samplePolicies(platform.now())) await savePolicy(ctx, terms);
  for (const { message, files = {} } of await sampleReports(platform)) {
    const parts = Object.entries(files).map(([name, bytes]) => stage(ctx, name, "upload", bytes));
    if (message) parts.push(stage(ctx, "message.txt", "message", new TextEncoder().encode(message)));
    await intake(ctx, { parts: await Promise.all(parts) });
  }
  return tenant;
}
