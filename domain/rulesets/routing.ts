import { z } from "zod";
import { listed } from "../format.ts";
import { line } from "../parse.ts";
import { Conditions, describeConditions } from "./conditions.ts";
import { fault, Key, KEY_ADVICE, noRepeats } from "./faults.ts";
import type { Glossary, Outline } from "./outline.ts";

export const Staffing = z.enum(["adjuster", "investigator", "manager"]).nullable();

const Queue = z.object({
  key: z.string().regex(Key, KEY_ADVICE),
  name: line(60),
  assignTo: Staffing
    .describe("New claims go to the least busy person with this role. Null leaves them for someone to take."),
});
export type Queue = z.infer<typeof Queue>;

const Outcome = z.object({ queue: z.string(), tasks: z.array(line(120)).max(20).default([]) });
const Rule = Outcome.extend({ name: line(80), when: Conditions.min(1, "Add a condition.") });
export type Rule = z.infer<typeof Rule>;

export const Routing = z.object({
  queues: z.array(Queue).min(1).max(100),
  rules: z.array(Rule).max(200).describe(
    "Tried in order. The first whose conditions all hold gives the queue; all that hold add tasks.",
  ),
  otherwise: Outcome,
}).superRefine(({ queues, rules, otherwise }, context) => {
  const keys = queues.map(({ key }) => key);
  const unknown = "Choose a queue that exists.";
  noRepeats(context, queues, ["key", "name"], "queues");
  noRepeats(context, rules, ["name"], "rules");
  rules.forEach(({ queue }, at) => keys.includes(queue) || fault(context, unknown, "rules", at, "queue"));
  if (!keys.includes(otherwise.queue)) fault(context, unknown, "otherwise", "queue");
}).meta({ id: "RoutingRules" });
export type Routing = z.infer<typeof Routing>;

export const DEFAULT_ROUTING: Routing = {
  queues: [
    { key: "fast_track", name: "Fast track", assignTo: "adjuster" },
    { key: "standard", name: "Standard", assignTo: "adjuster" },
    { key: "information_needed", name: "Information needed", assignTo: null },
    { key: "intake_review", name: "Intake review", assignTo: null },
    { key: "coverage_review", name: "Coverage review", assignTo: "adjuster" },
    { key: "injury", name: "Injury", assignTo: "adjuster" },
    { key: "large_loss", name: "Large loss", assignTo: "manager" },
    { key: "investigation", name: "Investigation", assignTo: "investigator" },
  ],
  rules: [
    {
      name: "Suspicion in the report",
      when: [{ on: "words", anyOf: ["fraud", "fraudulent", "staged", "inconsistent", "arson"] }],
      queue: "investigation",
      tasks: ["Screen the report for fraud"],
    },
    {
      name: "Someone is hurt",
      when: [{ on: "flag", flag: "injuries", present: true }],
      queue: "injury",
      tasks: ["Contact the injured person", "Ask for medical records"],
    },
    {
      name: "Likely duplicate",
      when: [{ on: "flag", flag: "duplicate", present: true }],
      queue: "intake_review",
      tasks: [],
    },
    {
      name: "Large loss",
      when: [{ on: "amount", is: "above", value: 50_000 }],
      queue: "large_loss",
      tasks: ["Arrange an inspection"],
    },
    {
      name: "Too little to work on",
      when: [{ on: "level", is: "below", level: "newloss" }],
      queue: "information_needed",
      tasks: [],
    },
    {
      name: "Cover in doubt",
      when: [{ on: "policy", anyOf: ["mismatch", "not_in_force"] }],
      queue: "coverage_review",
      tasks: [],
    },
    {
      name: "Small and complete",
      when: [{ on: "amount", is: "at_most", value: 10_000 }, { on: "level", is: "at_least", level: "payment" }],
      queue: "fast_track",
      tasks: ["Review the estimate"],
    },
  ],
  otherwise: { queue: "standard", tasks: [] },
};

export function outlineRouting({ queues, rules, otherwise }: Routing, glossary: Glossary): Outline {
  const effect = ({ queue, tasks }: Routing["otherwise"]): string =>
    `send to ${queues.find(({ key }) => key === queue)?.name}` +
    (tasks.length > 0 ? `, and open ${listed(tasks.map((title) => `“${title}”`))}.` : ".");
  return [
    ...rules.map((rule): Outline[number] => [
      `Rule “${rule.name}”`,
      `If ${describeConditions(rule.when, glossary)}, ${effect(rule)}`,
    ]),
    ["Order of rules", rules.map(({ name }) => name).join(", ")],
    ["Any other claim", `If no rule holds, ${effect(otherwise)}`],
    ...queues.map(({ name, assignTo }): Outline[number] => [
      `Queue “${name}”`,
      assignTo ? `Goes to the least busy ${assignTo}.` : "Waits to be taken.",
    ]),
  ];
}
