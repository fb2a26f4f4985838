import { type Choices, choicesOf } from "../components/Form.tsx";
import { takesReferrals } from "../domain/work/route.ts";
import { can } from "../services/access/authorize.ts";
import { claimHandlers } from "../services/access/members.ts";
import type { Context } from "../services/context.ts";
import { loadQueues } from "../services/rulesets/rulesets.ts";

/** The queues and people that a page may offer to this actor. */
export async function deskChoices(
  ctx: Context,
): Promise<Record<"queues" | "referrals" | "people" | "seniors", Choices>> {
  const queues = can(ctx, "rules.read") ? await loadQueues(ctx, "current") : [];
  const people = can(ctx, "people.read") ? await claimHandlers(ctx) : [];
  return {
    queues: choicesOf(queues),
    referrals: choicesOf(queues.filter(takesReferrals)),
    people: choicesOf(people),
    seniors: choicesOf(people.filter((actor) => actor.id !== ctx.actor.id && can({ actor }, "claim.assign"))),
  };
}

export function assigneeFilter(people: Choices): { name: string; label: string; any: string; choices: Choices } {
  return {
    name: "assignee",
    label: "Assignee",
    any: "Anyone's",
    choices: { me: "Mine", none: "Unassigned", ...people },
  };
}
