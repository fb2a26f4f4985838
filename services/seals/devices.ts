import { and, eq, gt, sql } from "drizzle-orm";
import { z } from "zod";
import { newId } from "../../db/ids.ts";
import { members } from "../../db/schema/access.ts";
import { devices } from "../../db/schema/seals.ts";
import type { Page, Paging } from "../../domain/parse.ts";
import { notFound } from "../../domain/problems.ts";
import { keyIdOf } from "../../domain/seals/jws.ts";
import type { DeviceView, Enrolment } from "../../domain/seals/views.ts";
import { authorize } from "../access/authorize.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { pageOf, readCursor } from "../paging.ts";

export async function findDevice(
  { db }: Context,
  memberId: string,
  keyId: string,
): Promise<typeof devices.$inferSelect | undefined> {
  return await db.sql.select().from(devices).where(and(eq(devices.memberId, memberId), eq(devices.keyId, keyId))).get();
}

/** Ties a device's public key to the member who sends it. Enrolling a revoked key again does not bring it back. */
export async function enrolDevice(ctx: Context, { name, key }: Enrolment): Promise<{ id: string; revoked: boolean }> {
  authorize(ctx, "claim.edit");
  const keyId = await keyIdOf(key);
  return await commit(ctx, async (change) => {
    const record = await change.workspace();
    const known = await findDevice(ctx, ctx.actor.id, keyId);
    if (known) return { id: known.id, revoked: known.revokedAt !== null };
    const id = newId("dev");
    change.write(
      ctx.db.sql.insert(devices).values({
        id,
        tenantId: ctx.tenant.id,
        memberId: ctx.actor.id,
        keyId,
        name,
        enrolledAt: change.at,
      }),
    );
    record("device.enrolled", { deviceId: id, name, key });
    return { id, revoked: false };
  });
}

export async function listDevices(ctx: Context, query: Paging): Promise<Page<DeviceView>> {
  authorize(ctx, "workspace.manage");
  const position = sql<number>`${devices}.rowid`;
  const { id, name, enrolledAt, revokedAt } = devices;
  const rows = await ctx.db.sql.select({ position, view: { id, name, enrolledAt, revokedAt }, owner: members.name })
    .from(devices)
    .innerJoin(members, eq(members.id, devices.memberId))
    .where(and(eq(devices.tenantId, ctx.tenant.id), gt(position, readCursor(query, z.number()) ?? 0)))
    .orderBy(position).limit(query.limit + 1);
  const { data, nextCursor } = pageOf(rows, query, (last) => last.position);
  return { data: data.map(({ view, owner }) => ({ ...view, owner })), nextCursor };
}

/** For a lost phone. What it sends afterwards is still taken in, and is sealed with a warning. */
export async function revokeDevice(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "workspace.manage");
  await commit(ctx, async (change) => {
    const record = await change.workspace();
    const named = and(eq(devices.tenantId, ctx.tenant.id), eq(devices.id, id));
    const device = await ctx.db.sql.select().from(devices).where(named).get();
    if (!device) throw notFound("device");
    if (device.revokedAt) return;
    change.write(ctx.db.sql.update(devices).set({ revokedAt: change.at }).where(named));
    record("device.revoked", { deviceId: id, name: device.name });
  });
}
