import { and, desc, eq, lt, sql } from "drizzle-orm";
import { z } from "zod";
import { newId } from "../../db/ids.ts";
import { members } from "../../db/schema/access.ts";
import { notes } from "../../db/schema/claim-records.ts";
import { isStaff, SYSTEM } from "../../domain/access/decision.ts";
import type { NewNote, Note } from "../../domain/claims/notes.ts";
import type { Page, Paging } from "../../domain/parse.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { tellParties } from "../messaging/notices.ts";
import { pageOf, readCursor } from "../paging.ts";
import { loadFile } from "./claim-file.ts";
import { indexText } from "./search.ts";
import { reachParts } from "./veils.ts";

/** Newest first. Those who do not see how the claim is handled get only the shared ones. */
export async function listNotes(ctx: Context, claimId: string, paging: Paging, only?: "shared"): Promise<Page<Note>> {
  const [claim, veil] = await reachParts(ctx, claimId, "claim.read", only ? [] : ["notes"]);
  const before = readCursor(paging, z.number());
  const rows = await ctx.db.sql.select({ note: notes, name: members.name }).from(notes)
    .leftJoin(members, eq(members.id, notes.authorId))
    .where(and(
      eq(notes.claimId, claim.id),
      isStaff(ctx.actor) && !only ? undefined : eq(notes.shared, true),
      veil.shows("notes") ? undefined : sql`0`,
      before === undefined ? undefined : lt(notes.position, before),
    )).orderBy(desc(notes.position)).limit(paging.limit + 1);
  const { data, nextCursor } = pageOf(rows, paging, ({ note }) => note.position);
  return {
    nextCursor,
    data: data.map(({ note: { id, text, shared, authorId, createdAt }, name }) => {
      return { id, text: veil.scrub(text), shared, author: { id: authorId, name: name ?? SYSTEM.name }, createdAt };
    }),
  };
}

export function addNote(ctx: Context, claimId: string, { text, shared }: NewNote): Promise<Note> {
  const { db, tenant, actor } = ctx;
  return commit(ctx, async (change) => {
    const [claim, veil] = await reachParts(ctx, claimId, "claim.edit", ["notes"]);
    const note = { id: newId("nte"), text, shared, createdAt: change.at };
    change.write(db.sql.insert(notes).values({ ...note, tenantId: tenant.id, claimId: claim.id, authorId: actor.id }));
    indexText(ctx, change, claim.id, `note:${note.id}`, text);
    change.record(claim, "note.added", { noteId: note.id, shared });
    if (shared) await tellParties(ctx, change, await loadFile(ctx, claim), "note", { note: text });
    return { ...note, text: veil.scrub(text), author: { id: actor.id, name: actor.name } };
  });
}
