import { z } from "zod";
import { LEVELS } from "../claims/levels.ts";
import { LINES, POLICY_STATUSES } from "../claims/terms.ts";
import { CAUSES } from "../facts/fields.ts";
import { keyOf, line } from "../parse.ts";
import { FLAGS } from "./names.ts";

const some = <T extends z.ZodType>(item: T): z.ZodArray<T> => z.array(item).min(1, "Choose at least one.").max(100);

const Condition = z.discriminatedUnion("on", [
  z.object({ on: z.literal("amount"), is: z.enum(["above", "at_most"]), value: z.number("Enter an amount.").min(0) }),
  z.object({ on: z.literal("level"), is: z.enum(["below", "at_least"]), level: keyOf(LEVELS) }),
  z.object({ on: z.literal("flag"), flag: keyOf(FLAGS), present: z.boolean() }),
  z.object({ on: z.literal("cause"), anyOf: some(keyOf(CAUSES)) }),
  z.object({ on: z.literal("line"), anyOf: some(keyOf(LINES)) }),
  z.object({ on: z.literal("policy"), anyOf: some(keyOf(POLICY_STATUSES)) }),
  z.object({ on: z.literal("words"), anyOf: some(line(60)) }),
]);
export type Condition = z.infer<typeof Condition>;

const Queue = z.object({
  key: z.string().regex(/^[a-z0-9_]{1,40}$/, "Use lower-case letters, digits and underscores."),
  name: line(60),
  assignTo: z.enum(["adjuster", "investigator", "manager"]).nullable()
    .describe("New claims go to the least busy person with this role. Null leaves them for someone to take."),
});
export type Queue = z.infer<typeof Queue>;

const Outcome = z.object({ queue: z.string(), tasks: z.array(line(120)).max(20).default([]) });
const Rule = Outcome.extend({ name: line(80), when: z.array(Condition).min(1, "Add a condition.").max(20) });
export type Rule = z.infer<typeof Rule>;

export const Routing = z.object({
  queues: z.array(Queue).min(1).max(100),
  rules: z.array(Rule).max(200).describe(
    "Tried in order. The first whose conditions all hold gives the queue; all that hold add tasks.",
  ),
  otherwise: Outcome,
}).superRefine(({ queues, rules, otherwise }, context) => {
  const keys = queues.map(({ key }) => key);
  const fault = (message: string, ...path: (string | number)[]): void => {
    context.addIssue({ code: "custom", message, path });
  };
  keys.forEach((key, at) => keys.indexOf(key) < at && fault("Two queues have this key.", "queues", at, "key"));
  rules.forEach(({ queue }, at) => keys.includes(queue) || fault("Choose a queue that exists.", "rules", at, "queue"));
  if (!keys.includes(otherwise.queue)) fault("Choose a queue that exists.", "otherwise", "queue");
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
  otherwise: { queue: "standard", tasks: ["Contact the insured"] },
};
