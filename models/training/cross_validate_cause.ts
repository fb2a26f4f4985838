// Scores the whole cause-of-loss pipeline, as shipped, on the folds that `train_cause.py --folds FOLDER` wrote:
//
//   deno run --allow-read models/training/cross_validate_cause.ts FOLDER [--misses]
import { findFacts } from "../../domain/facts/find/find.ts";
import { familyOf } from "../../domain/facts/find/cause-odds.ts";
import { resolveField } from "../../domain/facts/resolve.ts";
import { DEFAULT_THRESHOLDS } from "../../domain/facts/thresholds.ts";
import { causeModelOf, type CauseWeights } from "../cause/classify.ts";
import { type Outcome, reliabilityTable, share } from "./reliability.ts";

interface Fold {
  weights: CauseWeights;
  heldOut: { text: string; family: string }[];
}

const [folder = ".", flag] = Deno.args;
const options = { locale: "en-US", currency: "USD", referenceDate: "2026-01-01" };
const outcomes: (Outcome & { family: string; modelRight: boolean })[] = [];
for (const { name } of Deno.readDirSync(folder)) {
  const { weights, heldOut }: Fold = JSON.parse(Deno.readTextFileSync(`${folder}/${name}`));
  const model = causeModelOf(weights);
  for (const { text, family } of heldOut) {
    const causes = findFacts(text, options, model).filter(({ field }) => field === "causeOfLoss");
    const fact = resolveField("causeOfLoss", causes, DEFAULT_THRESHOLDS);
    // The data has no label for "not stated", so no answer counts as its miscellaneous class.
    const right = familyOf(String(fact?.chosen.value)) === family;
    const [likeliest] = [...model(text)].sort((a, b) => b[1] - a[1]);
    const accepted = fact?.status === "accepted";
    outcomes.push({ family, right, accepted, confidence: fact?.confidence, modelRight: likeliest?.[0] === family });
    if (!right && flag === "--misses") console.log(`${text}\t${family}\t${fact?.chosen.value}\t${fact?.confidence}`);
  }
}
console.log(`texts ${outcomes.length}, accuracy ${share(outcomes, ({ right }) => right)}`);
console.log(`model alone ${share(outcomes, ({ modelRight }) => modelRight)}`);
console.log(`accepted ${share(outcomes, ({ accepted }) => accepted)}`);
console.log(`wrong among accepted ${share(outcomes.filter(({ accepted }) => accepted), ({ right }) => !right)}`);
for (const [family, rows] of Map.groupBy(outcomes, ({ family }) => family)) {
  console.log(`${family}: ${rows.length} texts, recall ${share(rows, ({ right }) => right)}`);
}
console.log(reliabilityTable(outcomes));
