import type { Condition } from "./conditions.ts";
import type { Routing } from "./routing.ts";
import type { Workflows } from "./workflows.ts";

const holdsAllOf = (narrow: Condition[], wide: Condition[]): boolean =>
  wide.every((condition) => narrow.some((other) => JSON.stringify(other) === JSON.stringify(condition)));

/** Each entry that an earlier one always gets ahead of. */
function shadowed(entries: { name: string; when: Condition[] }[]): string[] {
  return entries.flatMap(({ name, when }, at) => {
    const earlier = entries.slice(0, at).find((other) => holdsAllOf(when, other.when));
    return earlier ? [`“${name}” is never chosen: “${earlier.name}” comes first, and takes all of its claims.`] : [];
  });
}

function strayFields(entries: { name: string; when: Condition[] }[], { types }: Workflows): string[] {
  return entries.filter(({ when }) =>
    when.some((one) => one.on === "detail" && !types.some(({ fields }) => one.field in fields.properties))
  ).map(({ name }) => `“${name}” tests a field that no claim type has.`);
}

/** What is valid in routing rules, but probably not meant. */
export function routingWarnings({ rules }: Routing, workflows: Workflows): string[] {
  return [...shadowed(rules), ...strayFields(rules, workflows)];
}

export function workflowWarnings(workflows: Workflows): string[] {
  const { types } = workflows;
  const steps = types.flatMap((type) => type.steps.map(({ title, when }) => ({ name: title, when })));
  return [...shadowed(types.filter(({ byHand }) => !byHand)), ...strayFields([...types, ...steps], workflows)];
}
