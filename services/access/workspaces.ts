import { eq } from "drizzle-orm";
import { newId } from "../../db/ids.ts";
import { type Tenant, tenants } from "../../db/schema/access.ts";
import type { WorkspaceSettings } from "../../domain/access/people.ts";
import type { Change, Recorder } from "../change.ts";
import { commit } from "../commit.ts";
import { asSystem, type Context, type Platform } from "../context.ts";
import { publishDefaults } from "../rulesets/publish.ts";
import { startKey } from "../seals/keys.ts";
import { findTenant } from "./actors.ts";
import { authorize } from "./authorize.ts";

export const DEFAULT_REGION = { locale: "en-US", timeZone: "UTC", currency: "USD" };

export function workspaceSettings(
  { name, locale, timeZone, currency, requireSecondFactor }: Tenant,
): WorkspaceSettings {
  return { name, locale, timeZone, currency, requireSecondFactor };
}

type Furnish = (ctx: Context, change: Change, record: Recorder) => Promise<void> | void;

/**
 * The workspace with this slug, made with the default rules if it is new. `furnish` adds to the same commit, whether
 * or not it was there before.
 */
export async function ensureWorkspace(
  platform: Platform,
  slug: string,
  settings: WorkspaceSettings,
  furnish: Furnish,
): Promise<Tenant> {
  const draft = {
    id: newId("ten"),
    slug,
    ...settings,
    requireSecondFactor: false,
    createdAt: platform.now().toISOString(),
  };
  const ctx = asSystem(platform, draft);
  return await commit(ctx, async (change) => {
    // Looked up on each attempt, since another process may be making the same workspace.
    const existing = await findTenant(platform, { slug });
    ctx.tenant = existing ?? draft;
    const record = await change.workspace();
    if (!existing) {
      change.write(ctx.db.sql.insert(tenants).values(draft));
      record("workspace.saved", settings);
      publishDefaults(ctx, change);
      await startKey(ctx, change, record);
    }
    await furnish(ctx, change, record);
    return ctx.tenant;
  });
}

export async function saveWorkspace(ctx: Context, settings: WorkspaceSettings): Promise<WorkspaceSettings> {
  authorize(ctx, "workspace.manage");
  return await commit(ctx, async (change) => {
    (await change.workspace())("workspace.saved", settings);
    change.write(ctx.db.sql.update(tenants).set(settings).where(eq(tenants.id, ctx.tenant.id)));
    change.enqueue("workspace.reassess", ctx.tenant.id);
    return workspaceSettings({ ...ctx.tenant, ...settings });
  });
}
