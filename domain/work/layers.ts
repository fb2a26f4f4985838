import { inSentence, listed } from "../format.ts";
import type { Step } from "../rulesets/workflows.ts";

interface Waiting {
  key: string;
  after: { step: string }[];
}

/** Steps in layers, each waiting only for those in earlier ones. Steps that wait in a circle are left out. */
export function inLayers<T extends Waiting>(steps: T[]): T[][] {
  const layers: T[][] = [];
  for (let left = steps; left.length > 0;) {
    const ready = left.filter(({ after }) => !after.some(({ step }) => left.some(({ key }) => key === step)));
    if (ready.length === 0) break;
    layers.push(ready);
    left = left.filter((step) => !ready.includes(step));
  }
  return layers;
}

/** The steps that one waits for, each with the outcomes that let it start. */
export function describeWaits({ after }: Step, steps: Step[]): string {
  return listed(after.map(({ step, outcomes }) => {
    const earlier = steps.find(({ key }) => key === step);
    const names = earlier?.outcomes.filter(({ key }) => outcomes.includes(key)).map(({ name }) => inSentence(name));
    return `“${earlier?.title}”${names?.length ? ` (${listed(names, "disjunction")})` : ""}`;
  }));
}
