// Scores the reader on a batch of written reports. With --record it also adds each cue's hits and misses to
// domain/facts/find/cue-record.json, from which confidences are calibrated. Record a batch once, before any rule is
// changed to suit it: afterwards it says nothing about files that the rules have not met.
//
//   deno run -A models/training/tally_cues.ts models/training/reports/batch-4.txt [--record]
import { cueOf } from "../../domain/facts/find/calibration.ts";
import { findFacts, findLeads } from "../../domain/facts/find/find.ts";
import { sheetFromText } from "../../domain/facts/find/sheet.ts";
import { resolveFacts } from "../../domain/facts/resolve.ts";
import { DEFAULT_THRESHOLDS } from "../../domain/facts/thresholds.ts";
import { causeModel } from "../cause/model.ts";
import { reliabilityTable, share } from "./reliability.ts";
import { isRight, LABELLED_FOR, parseReports } from "./written_reports.ts";

const RECORD = new URL("../../domain/facts/find/cue-record.json", import.meta.url);

const [batch = "", flag] = Deno.args;
const reports = parseReports(Deno.readTextFileSync(batch));
const outcomes = reports.flatMap(({ text, answers }) => {
  const facts = resolveFacts(findFacts(text, LABELLED_FOR, causeModel), DEFAULT_THRESHOLDS);
  return answers.map(([field, wanted]) => {
    const fact = facts.find((each) => each.field === field);
    const right = isRight(field, fact?.chosen, wanted);
    return { right, stated: wanted !== null, accepted: fact?.status === "accepted", confidence: fact?.confidence };
  });
});
const stated = outcomes.filter((outcome) => outcome.stated);
console.log(`reports ${reports.length}, fields ${stated.length}, accuracy ${share(stated, ({ right }) => right)}`);
console.log(`right and accepted ${share(stated, ({ right, accepted }) => right && accepted)}`);
console.log(`wrong among accepted ${share(outcomes.filter(({ accepted }) => accepted), ({ right }) => !right)}`);
console.log(reliabilityTable(outcomes));

if (flag === "--record") {
  const record: Record<string, number[]> = JSON.parse(Deno.readTextFileSync(RECORD));
  for (const { text, answers } of reports) {
    const leads = findLeads(sheetFromText(text), LABELLED_FOR, causeModel).sort((a, b) => b.confidence - a.confidence);
    for (const [field, wanted] of answers) {
      const lead = leads.find((each) => each.field === field);
      // A doubted value is reviewed whatever its confidence, and notes are calibrated on the cause model's own folds.
      if (!lead || lead.doubt || lead.model === "cause-note/1") continue;
      const [right = 0, tried = 0] = record[cueOf(lead)] ?? [];
      record[cueOf(lead)] = [right + Number(isRight(field, lead, wanted)), tried + 1];
    }
  }
  const lines = Object.entries(record).map(([cue, tally]) => `  "${cue}": [${tally.join(", ")}]`).sort();
  Deno.writeTextFileSync(RECORD, `{\n${lines.join(",\n")}\n}\n`);
}
