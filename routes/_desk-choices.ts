import { type Choices, choicesOf } from "../components/Form.tsx";
import { takesReferrals } from "../domain/work/route.ts";
import { can } from "../services/access/authorize.ts";
import { claimHandlers } from "../services/access/members.ts";
import type { Context } from "../services/context.ts";
import { showRuleset } from "../services/rulesets/rulesets.ts";

/** The queues and people that a page may offer to this actor. */
export async function deskChoices(ctx: Context): Promise<{ queues: Choices; referrals: Choices; people: Choices }> {
  const queues = can(ctx, "rules.read") ? (await showRuleset(ctx, "routing")).document.queues : [];
  return {
    queues: choicesOf(queues),
    referrals: choicesOf(queues.filter(takesReferrals)),
    people: can(ctx, "people.read") ? choicesOf(await claimHandlers(ctx)) : {},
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
