import { type Tenant, tenants } from "../../db/schema/access.ts";
import { users } from "../../db/schema/identity.ts";
import type { NewAccount, WorkspaceSettings } from "../../domain/access/people.ts";
import { plainWords } from "../../domain/facts/agreement.ts";
import { Problem } from "../../domain/problems.ts";
import type { Platform } from "../context.ts";
import { draftAccount, type User } from "./accounts.ts";
import { followLink, type Link, listLinks, mintLink, spendLink } from "./links.ts";
import { addMember } from "./members.ts";
import { ensureWorkspace } from "./workspaces.ts";

export async function needsSetup({ db }: Platform): Promise<boolean> {
  return !await db.sql.select({ id: users.id }).from(users).limit(1).get();
}

/** While nobody has an account, the path of a fresh set-up link. Those printed before stop working. */
export async function offerSetup(platform: Platform): Promise<string | undefined> {
  if (!await needsSetup(platform)) return undefined;
  const older = await listLinks(platform, "setup", null);
  const { token, statement } = mintLink(platform, "setup", null, {});
  await platform.db.write([...older.map((link) => spendLink(platform, link)), statement]);
  return `/setup/${token}`;
}

export async function openSetup(platform: Platform, token: string): Promise<Link<"setup">> {
  const link = await followLink(platform, "setup", token);
  if (link) return link;
  throw new Problem(
    "link_expired",
    await needsSetup(platform)
      ? "Start ClaimFlow again, and open the link that it prints."
      : "ClaimFlow is set up. Sign in.",
  );
}

/** Workspaces that the command line made before anyone had an account. */
export function existingWorkspaces({ db }: Platform): Promise<Tenant[]> {
  return db.sql.select().from(tenants).orderBy(tenants.createdAt);
}

/** Makes the first account and its workspace. That person is the operator, so they also become admin of any others. */
export async function completeSetup(
  platform: Platform,
  token: string,
  account: NewAccount,
  settings: WorkspaceSettings,
): Promise<{ user: User; tenant: Tenant }> {
  await openSetup(platform, token);
  const { user, statements } = await draftAccount(platform, account);
  const admin = { kind: "person", userId: user.id, name: user.name, role: "admin" } as const;
  const slug = plainWords(settings.name).join("-").replace(/[^a-z0-9-]/g, "").slice(0, 40).replace(/^-+/, "") || "main";
  const tenant = await ensureWorkspace(platform, slug, settings, async (ctx, change, record) => {
    change.write(spendLink(ctx, await openSetup(ctx, token)), ...statements);
    addMember(ctx, change, record, admin);
  });
  for (const other of (await existingWorkspaces(platform)).filter(({ id }) => id !== tenant.id)) {
    await ensureWorkspace(
      platform,
      other.slug,
      other,
      (ctx, change, record) => void addMember(ctx, change, record, admin),
    );
  }
  return { user, tenant };
}
