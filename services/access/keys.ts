import type { Member, NewKey } from "../../domain/access/people.ts";
import type { Change, Recorder } from "../change.ts";
import { commit } from "../commit.ts";
import type { Context, Platform } from "../context.ts";
import { authorize } from "./authorize.ts";
import { mintLink } from "./links.ts";
import { addMember, memberView } from "./members.ts";
import { requireRole } from "./rights.ts";
import { DEFAULT_REGION, ensureWorkspace } from "./workspaces.ts";

export interface CreatedKey extends Member {
  /** Shown once; only its hash is kept. */
  key: string;
}

async function addKey(ctx: Context, change: Change, record: Recorder, { name, role }: NewKey): Promise<CreatedKey> {
  await requireRole(ctx, role);
  const member = addMember(ctx, change, record, { kind: "key", userId: null, name, role });
  const { token, statement } = mintLink(ctx, "api_key", ctx.tenant.id, { memberId: member.id });
  change.write(statement);
  return { ...memberView(member, { email: null }), key: token };
}

export async function createKey(ctx: Context, key: NewKey): Promise<CreatedKey> {
  authorize(ctx, "people.manage");
  return await commit(ctx, async (change) => addKey(ctx, change, await change.workspace(), key));
}

/** For the operator: a key for a workspace, which is made if it is new. */
export async function createKeyForSlug(platform: Platform, slug: string, key: NewKey): Promise<string> {
  let token = "";
  await ensureWorkspace(platform, slug, { name: slug, ...DEFAULT_REGION }, async (ctx, change, record) => {
    token = (await addKey(ctx, change, record, key)).key;
  });
  return token;
}
