/**
 * Fits models/ocr/calibration.json, so that a code's confidence is the rate at which such codes are right.
 *
 *     python models/training/render_codes.py FOLDER
 *     for t in vin plate serial; do claimflow extract --json --target $t FOLDER/$t/*.png > FOLDER/$t/readings.jsonl; done
 *     deno run -A models/training/calibrate_codes.ts FOLDER
 *
 * The readings are made with the present curves, so the correction found is folded into them (Platt scaling).
 */
import { join } from "node:path";
import curves from "../ocr/calibration.json" with { type: "json" };
import { type CodeField, logit } from "../ocr/calibration.ts";

const TARGETS: [string, CodeField][] = [["vin", "vin"], ["plate", "licensePlate"], ["serial", "serialNumber"]];
/** How many photos' worth of belief there is that no correction is needed. */
const CAUTION = 2;

interface Answer {
  confidence: number;
  right: boolean;
}

const parseLines = <T>(text: string): T[] => text.trim().split("\n").map((line) => JSON.parse(line));
const plain = (code = ""): string => code.replace(/\W/g, "").replaceAll("O", "0");

function answersFor(folder: string, field: CodeField): Answer[] {
  type Label = { file: string; fields: Record<string, string> };
  type Result = { facts: { field: string; value: string; confidence: number }[] };
  const labels = parseLines<Label>(Deno.readTextFileSync(join(folder, "labels.jsonl")));
  const results = parseLines<Result>(Deno.readTextFileSync(join(folder, "readings.jsonl")));
  return results.flatMap(({ facts }, at) =>
    facts.filter((fact) => fact.field === field)
      .map(({ value, confidence }) => ({ confidence, right: plain(value) === plain(labels[at]?.fields[field]) }))
  );
}

/** Logistic regression of being right on the logit of the confidence, by gradient descent. */
function fit(answers: Answer[]): { slope: number; shift: number } {
  let [slope, shift] = [1, 0];
  for (let round = 0; round < 20_000; round++) {
    let [bySlope, byShift] = [CAUTION * (slope - 1), CAUTION * shift];
    for (const { confidence, right } of answers) {
      const error = 1 / (1 + Math.exp(-slope * logit(confidence) - shift)) - Number(right);
      bySlope += error * logit(confidence);
      byShift += error;
    }
    slope -= 0.1 * bySlope / answers.length;
    shift -= 0.1 * byShift / answers.length;
  }
  return { slope, shift };
}

const [folder] = Deno.args;
if (!folder) throw new Error("Name the folder that render_codes.py wrote.");
const rounded = (value: number): number => Number(value.toFixed(2));
const fitted = TARGETS.map(([target, field]) => {
  const answers = answersFor(join(folder, target), field);
  const [{ slope, shift }, old] = [fit(answers), curves[field]];
  console.log(`${field}: ${answers.filter(({ right }) => right).length} of ${answers.length} answers are right`);
  return [field, { slope: rounded(slope * old.slope), shift: rounded(slope * old.shift + shift) }];
});
const file = new URL("../ocr/calibration.json", import.meta.url);
Deno.writeTextFileSync(file, `${JSON.stringify(Object.fromEntries(fitted), null, 2)}\n`);
