import type { Level } from "../claims/levels.ts";
import type { Situation } from "../claims/situation.ts";
import { listed } from "../format.ts";
import type { Queue, Routing } from "../rulesets/routing.ts";
import { explain } from "./conditions.ts";
import { inWords } from "./labels.ts";

export interface Route {
  queue: string;
  /** The rule that chose the queue; null if none held. */
  rule: string | null;
  reason: string;
  tasks: string[];
}

/**
 * The queue for a claim, from the first rule whose conditions all hold, with the reason in words. Every rule that holds
 * adds its tasks, so an injured person is still contacted when the claim goes to investigation.
 */
export function route(situation: Situation, level: Level | null, routing: Routing): Route {
  const holding = routing.rules.flatMap((rule) => {
    const clauses = rule.when.flatMap((condition) => explain(condition, situation, level) || []);
    return clauses.length === rule.when.length ? [{ ...rule, reason: `${rule.name}: ${listed(clauses)}.` }] : [];
  });
  const [first] = holding;
  if (!first) return { ...routing.otherwise, rule: null, reason: "No rule sends it elsewhere." };
  return { queue: first.queue, rule: first.name, reason: first.reason, tasks: holding.flatMap(({ tasks }) => tasks) };
}

/** The tasks that a claim would have got by being routed to a queue, for one that a person moves there. */
export function tasksOfQueue({ rules, otherwise }: Routing, key: string | null): string[] {
  return [...rules, otherwise].find(({ queue }) => queue === key)?.tasks ?? [];
}

/** Whether someone who may not assign claims may still send one here: to investigators or to management. */
export function takesReferrals({ assignTo }: Queue): boolean {
  return assignTo === "investigator" || assignTo === "manager";
}

export function queueName(queues: Queue[], key: string): string {
  return queues.find((queue) => queue.key === key)?.name ?? inWords(key);
}
