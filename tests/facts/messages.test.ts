import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { describe, it } from "node:test";
import { calibrate } from "../../domain/facts/find/calibration.ts";
import { lead } from "../../domain/facts/find/lead.ts";
import { resolveFacts } from "../../domain/facts/resolve.ts";
import { DEFAULT_THRESHOLDS } from "../../domain/facts/thresholds.ts";
import { isRight, LABELLED_FOR, parseReports } from "../../models/training/written_reports.ts";
import { candidatesOf, factsOf, only, type Values } from "../fixtures/facts.ts";

describe("messages", () => {
  const cases: [behaviour: string, text: string, wanted: Values][] = [
    [
      "takes the phone under a name that has no closing words",
      "A branch fell on our garage yesterday.\n\nMarisol Quennell\n(330) 555-0119",
      { insuredName: "Marisol Quennell", phone: "(330) 555-0119" },
    ],
    ["reads a name typed in lower case", "hi this is ann lowe, my car got keyed last night", {
      insuredName: "ann lowe",
    }],
    ["does not take a complaint for a name", "this is really urgent, my car got keyed last night", {
      insuredName: undefined,
    }],
    [
      "counts back from a chat's own day, and pairs questions with answers",
      "[10/14/26, 9:00 AM] Ann: hit a deer yesterday\n[10/14/26, 9:01 AM] Desk: What is your policy number?\n[10/14/26, 9:02 AM] Ann: it's 40417-22",
      { lossDate: "2026-10-13", policyNumber: "40417-22" },
    ],
    [
      "gives the client's details, not the agent's",
      "Ann Lowe (HX-40417) called us. She was rear-ended today. Her cell is 415-555-0104.\n\nBo Marsh\nAccount Manager\n415-555-0103",
      { insuredName: "Ann Lowe", phone: "415-555-0104", policyNumber: "HX-40417" },
    ],
    [
      "tells the writer's plate from the van's",
      "Yesterday a white van (registration YD66 PLO) went into my Golf, WK19 HZT.",
      { licensePlate: "WK19 HZT" },
    ],
    [
      "takes a story in unlisted words for a report",
      "Our porch sagged and gave out yesterday at 9 Fern Road, Troy.",
      { documentType: "fnol", lossDate: "2026-10-15", lossLocation: "9 Fern Road, Troy" },
    ],
    [
      "leaves a follow-up without a loss",
      "Any update on my claim? The car was with the shop yesterday.",
      { documentType: "correspondence", lossDate: undefined },
    ],
  ];
  for (const [behaviour, text, wanted] of cases) {
    it(behaviour, () => assert.deepEqual(only(factsOf(text).values, wanted), wanted));
  }
});

describe("calibration", () => {
  it("keeps a conflict close, and a value under its ceiling", () => {
    const at = { start: 0, end: 1 };
    const [first, second, vin] = calibrate([
      lead("policyNumber", { value: "A1", ...at }, "labels/1", 0.97, 0),
      lead("policyNumber", { value: "B2", ...at }, "labels/1", 0.97, 0),
      lead("vin", { value: "X", ceiling: 0.55, ...at }, "labels/1", 0.97, 0),
    ]);
    assert.equal(first?.confidence, second?.confidence);
    assert.notEqual(first?.confidence, 0.97);
    assert.ok(vin && vin.confidence <= 0.55);
  });
});

describe("the written reports", () => {
  const folder = new URL("../../models/training/reports/", import.meta.url);
  it("are read as well as they were", () => {
    const outcomes = readdirSync(folder).flatMap((name) => parseReports(readFileSync(new URL(name, folder), "utf8")))
      .flatMap(({ text, answers }) => {
        const facts = resolveFacts(candidatesOf(text, LABELLED_FOR), DEFAULT_THRESHOLDS);
        return answers.map(([field, wanted]) =>
          isRight(field, facts.find((fact) => fact.field === field)?.chosen, wanted)
        );
      });
    assert.ok(outcomes.length > 1000);
    assert.ok(outcomes.filter(Boolean).length / outcomes.length >= 0.97);
  });
});
