import { and, eq, type SQL } from "drizzle-orm";
import { z } from "zod";
import { creepReviews, type MemberRow, members } from "../../db/schema/access.ts";
import { PERMISSIONS } from "../../domain/access/actions.ts";
import { Remedy, remedyTitle } from "../../domain/access/creep.ts";
import { counted, inSentence } from "../../domain/format.ts";
import { keysOf } from "../../domain/keys.ts";
import type { Page, Paging } from "../../domain/parse.ts";
import { notFound } from "../../domain/problems.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { notify } from "../messaging/notifications.ts";
import { pageOf, readCursor } from "../paging.ts";
import { loadRuleset } from "../rulesets/rulesets.ts";
import { authorize } from "./authorize.ts";
import { findingsOf, reviewsOf } from "./findings.ts";
import { keepAnAdmin, loadMember, peopleWhoMay, staffOf } from "./members.ts";
import { namesOf } from "./names.ts";
import { endPass } from "./passes.ts";

type Handling = "noticed" | "applied" | "kept" | "undone";

const isPass = (subject: string): boolean => subject.startsWith("pas_");
const named = ({ tenant }: Context, memberId: string, subject: string): SQL | undefined =>
  and(eq(creepReviews.tenantId, tenant.id), eq(creepReviews.memberId, memberId), eq(creepReviews.subject, subject));

/** A person's access is ended. A revoked key could never be restored, so it is left with no permission instead. */
function effectOn({ kind, withheld }: MemberRow, subject: string, applying: boolean): Partial<MemberRow> {
  if (subject === "all" && kind === "person") return { active: !applying };
  const concerned = keysOf(PERMISSIONS).filter((key) => subject === "all" || key === subject);
  return { withheld: [...withheld.filter((key) => !concerned.includes(key)), ...applying ? concerned : []] };
}

function handle(ctx: Context, id: string, state: Handling, news?: string): Promise<void> {
  const [{ db, tenant }, [memberId = "", subject = ""]] = [ctx, id.split(":")];
  return commit(ctx, async (change) => {
    const record = await change.workspace();
    const { member } = await loadMember(ctx, memberId);
    const review = await db.sql.select().from(creepReviews).where(named(ctx, memberId, subject)).get();
    if (state === "undone" && (review?.state !== "applied" || isPass(subject))) throw notFound("change to undo");

    if (state === "applied" && isPass(subject)) {
      await endPass(ctx, change, record, subject, "It had become standing access.");
    } else if (state === "applied" || state === "undone") {
      const edit = effectOn(member, subject, state === "applied");
      await keepAnAdmin(ctx, member, { ...member, ...edit });
      change.write(
        db.sql.update(members).set({ ...edit, version: member.version + 1 }).where(eq(members.id, memberId)),
      );
      change.enqueue("workspace.reassess", tenant.id);
    }
    const set = { state: state === "undone" ? "kept" as const : state, at: change.at };
    const target = [creepReviews.tenantId, creepReviews.memberId, creepReviews.subject];
    change.write(
      db.sql.insert(creepReviews).values({ tenantId: tenant.id, memberId, subject, ...set }).onConflictDoUpdate({
        target,
        set,
      }),
    );
    record("creep.handled", { memberId, name: member.name, subject, state });
    if (!news) return;
    const admins = (await peopleWhoMay(ctx, "people.manage")).map((one) => one.id).filter((one) => one !== memberId);
    await notify(ctx, change, [memberId], { text: news, path: "/access" });
    await notify(ctx, change, admins, { text: news, path: "/admin/access" });
  });
}

/** Applies a recommendation, or puts it aside for another dormant period. */
export async function settleFinding(ctx: Context, id: string, state: "applied" | "kept"): Promise<void> {
  authorize(ctx, "people.manage");
  if (!(await findingsOf(ctx)).some((finding) => finding.id === id)) throw notFound("recommendation");
  await handle(ctx, id, state);
}

export async function undoRemedy(ctx: Context, id: string): Promise<void> {
  authorize(ctx, "people.manage");
  await handle(ctx, id, "undone");
}

/** What has been done about findings, newest first. */
export async function listRemedies(ctx: Context, paging: Paging): Promise<Page<Remedy>> {
  authorize(ctx, "access.review");
  const reviews = await reviewsOf(ctx);
  const people = await namesOf(ctx, reviews.map(({ memberId }) => memberId));
  const all = reviews.flatMap(({ memberId, subject, state, at }) => {
    const [id, member] = [`${memberId}:${subject}`, people.find((one) => one.id === memberId)];
    const canUndo = state === "applied" && !isPass(subject);
    return member && state !== "noticed" ? { id, member, title: remedyTitle(subject), state, at, canUndo } : [];
  });
  return pageOf(
    all.slice(all.findIndex(({ id }) => id === readCursor(paging, z.string())) + 1),
    paging,
    (last) => last.id,
  );
}

/** Gives notice of each clear-cut finding, and applies it if the notice runs out unheeded. Admins are left to people. */
export async function revokeUnused(ctx: Context): Promise<void> {
  const { autoRevoke, noticeDays } = (await loadRuleset(ctx, "access")).document.creep;
  const admins = (await staffOf(ctx)).filter(({ role }) => role === "admin").map(({ id }) => id);
  const due = autoRevoke
    ? (await findingsOf(ctx)).filter(({ advice, member }) => advice === "remove" && !admins.includes(member.id))
    : [];
  const lapsed = (await reviewsOf(ctx)).filter(({ state, memberId, subject }) =>
    state === "noticed" && !due.some(({ id }) => id === `${memberId}:${subject}`)
  );
  await ctx.db.write(
    lapsed.map(({ memberId, subject }) => ctx.db.sql.delete(creepReviews).where(named(ctx, memberId, subject))),
  );

  for (const { id, title, member, revokesAt } of due) {
    const what = `${inSentence(title)} for ${member.name}`;
    if (!revokesAt) {
      await handle(
        ctx,
        id,
        "noticed",
        `Unless it is used or kept within ${counted(noticeDays, "day")}, ClaimFlow will ${what}`,
      );
    } else if (revokesAt <= ctx.now().toISOString()) {
      await handle(ctx, id, "applied", `The notice has run out to ${what}`);
    }
  }
}
