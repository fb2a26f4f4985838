import { and, eq, inArray, isNull, like, ne, notInArray, type SQL, sql, type SQLWrapper } from "drizzle-orm";
import { idempotentRequests, links, members, spentLinks } from "../../db/schema/access.ts";
import { parties } from "../../db/schema/claim-records.ts";
import { policies, policyKeys } from "../../db/schema/claims.ts";
import { accounts, secondFactors, sessions, users } from "../../db/schema/identity.ts";
import { imports } from "../../db/schema/imports.ts";
import { events } from "../../db/schema/ledger.ts";
import { llmAnswers } from "../../db/schema/llm.ts";
import { ACCESS_STREAM, WORKSPACE_STREAM } from "../../domain/ledger/events.ts";
import { type Tracer, tracerOf } from "../../domain/privacy/traces.ts";
import { ErasureSubject } from "../../domain/privacy/views.ts";
import { Change } from "../change.ts";
import type { Context } from "../context.ts";
import { discardImport } from "../imports/imports.ts";
import { sheetRows } from "../imports/rows.ts";
import { blankEntries } from "./erase-claim.ts";
import { joined, mayName, type Place, PLACES, rewrite, sift } from "./places.ts";

/** What is not of any one claim: a person's policies, account, invitations and the traces that they left in logs and caches. */

function erasePolicies({ db }: Context, change: Change, ids: string[]): void {
  change.write(
    db.sql.update(policies).set({
      holderName: null,
      address: null,
      position: null,
      version: sql`${policies.version} + 1`,
    }).where(inArray(policies.id, ids)),
    db.sql.delete(policyKeys).where(and(inArray(policyKeys.policyId, ids), like(policyKeys.key, "name:%"))),
  );
}

/** Staff are not erased here: the ledger must still say who did what. An account that opens another workspace is that one's too. */
async function eraseAccounts(ctx: Context, change: Change, { sure }: Tracer, spared: string[]): Promise<void> {
  const { db, tenant } = ctx;
  const rows = await db.sql.select({ id: members.id, name: members.name, userId: members.userId, email: users.email })
    .from(members)
    .leftJoin(users, eq(users.id, members.userId))
    .where(
      and(
        eq(members.tenantId, tenant.id),
        eq(members.role, "claimant"),
        notInArray(
          members.id,
          db.sql.select({ id: parties.memberId }).from(parties).where(inArray(parties.claimId, spared)),
        ),
      ),
    );
  for (const { id, userId } of rows.filter(({ name, email }) => sure(`${name} | ${email}`))) {
    change.write(db.sql.update(members).set({ name: "Someone erased", active: false }).where(eq(members.id, id)));
    if (
      !userId || await db.sql.select().from(members).where(and(eq(members.userId, userId), ne(members.id, id))).get()
    ) continue;
    change.write(
      ...[sessions, accounts, secondFactors].map((table) => db.sql.delete(table).where(eq(table.userId, userId))),
      db.sql.update(users).set({ name: "Someone erased", email: `${userId}@erased.invalid` }).where(
        eq(users.id, userId),
      ),
    );
  }
}

/** The answers kept for retried requests are encrypted, so each is opened to see. */
export async function forgetAnswers(
  { db, tenant, vault }: Context,
  change: Change,
  mentions: (text: string) => boolean,
): Promise<void> {
  const { tenantId, actorId, key } = idempotentRequests;
  for (const row of await db.sql.select().from(idempotentRequests).where(eq(tenantId, tenant.id))) {
    if (![row.result, row.response].some((sealed) => sealed && mentions(vault.decrypt(sealed)))) continue;
    change.write(
      db.sql.delete(idempotentRequests).where(and(eq(tenantId, tenant.id), eq(actorId, row.actorId), eq(key, row.key))),
    );
  }
  change.write(db.sql.delete(llmAnswers).where(eq(llmAnswers.tenantId, tenant.id)));
}

/** A sheet that waits to be imported would bring them back. */
export async function discardSheets(ctx: Context, { sure }: Tracer): Promise<void> {
  for (
    const row of await ctx.db.sql.select().from(imports).where(
      and(eq(imports.tenantId, ctx.tenant.id), eq(imports.state, "ready")),
    )
  ) {
    for await (const [, , cells] of sheetRows(ctx, row)) {
      if (!sure(cells.join(" | "))) continue;
      await discardImport(ctx, row.id);
      break;
    }
  }
}

/** `spared` are the ids of a namesake's claims and policies. */
export async function eraseFromWorkspace(
  ctx: Context,
  change: Change,
  person: ErasureSubject,
  policyIds: string[],
  spared: string[],
): Promise<void> {
  const [{ db }, tracer] = [ctx, tracerOf([person])];
  const isTheirs = (text: string): boolean => Boolean(tracer.sure(text)) && !spared.some((id) => text.includes(id));
  const rowidsIn = async (table: Place["table"], text: SQLWrapper, where?: SQL): Promise<number[]> =>
    (await sift(ctx, table, sql`NULL`, text, and(mayName(person, text), where), isTheirs)).map(({ rowid }) => rowid);
  const among = (rowids: number[]): SQL => sql`rowid IN (SELECT value FROM json_each(${JSON.stringify(rowids)}))`;

  erasePolicies(ctx, change, policyIds);
  await eraseAccounts(ctx, change, tracer, spared);
  await forgetAnswers(ctx, change, isTheirs);
  blankEntries(
    ctx,
    change,
    await rowidsIn(events, events.payload, inArray(events.stream, [WORKSPACE_STREAM, ACCESS_STREAM])),
  );
  for (const place of PLACES) {
    const named = among(await rowidsIn(place.table, joined(place.texts), place.claim && isNull(place.claim)));
    if (place.personal) change.write(db.sql.delete(place.table).where(named));
    else await rewrite(ctx, change, place, named, tracer.erase);
  }
  const invitations = db.sql.select({ id: links.id }).from(links).where(
    among(await rowidsIn(links, links.scope, eq(links.kind, "invitation"))),
  );
  change.write(
    db.sql.delete(spentLinks).where(inArray(spentLinks.linkId, invitations)),
    db.sql.delete(links).where(inArray(links.id, invitations)),
  );
}
