import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { causeModelOf } from "../../models/cause/classify.ts";
import { factsOf } from "../fixtures/facts.ts";

describe("the cause model joined with the lexicon", () => {
  const told: [text: string, cause: string][] = [
    ["lightning damge to radio tower", "lightning"],
    ["vandlism at the boat shed", "vandalism"],
    ["Someone smashed the window of my car last night and took my laptop", "theft"],
    ["Hail shattered the rear window of our van.", "hail"],
    ["The creek topped its banks and got into our garage. No pipes broke.", "flood"],
    ["Lightning struck the pump house. There was no fire.", "lightning"],
    ["Last year we had a hail claim. Yesterday a pipe burst under our sink.", "water_plumbing"],
    ["My motorbike was taken from the yard on Monday.", "theft"],
    ["Windscreen claim form\nPolicy number: HX-40417\nDate of loss: 2026-10-01", "glass"],
  ];
  for (const [text, cause] of told) {
    it(`reads ${cause} in ${JSON.stringify(text)}`, () => assert.equal(factsOf(text).values.causeOfLoss, cause));
  }

  it("offers a cause that only the model sees for review", () => {
    const { values, accepted } = factsOf("signal pole bent at the depot gate");
    assert.deepEqual([values.causeOfLoss, accepted.causeOfLoss], ["collision", undefined]);
  });

  const silent = [
    "Thanks, see attached",
    "No damage to the light pole",
    "Does my policy cover flood or earthquake?",
    "There will be a fire drill on Thursday.",
    "INVOICE 88\nBill to: Ann Lowe\nRepair hail damage  400.00\nTotal due  400.00",
    "Home Insurance Schedule\nPolicy number: HX-40417\nFlood excess £250\nAnnual premium £300",
  ];
  for (const text of silent) {
    it(`gives none to ${JSON.stringify(text)}`, () => assert.equal(factsOf(text).values.causeOfLoss, undefined));
  }

  it("computes a softmax over the features that it knows", () => {
    const weights = { soot: [2, 0], "#<soo": [2, 0], "#oot>": [2, 0], "wet soot": [2, 0], the: [0, 50] };
    const model = causeModelOf({ families: ["fire", "other"], scale: 4, skipped: ["the"], bias: [0, 0], weights });
    // Four features of weight 2/4, over the root of their number, make a logit of 1.
    assert.ok(Math.abs((model("The wet SOOT").get("fire") ?? 0) - Math.E / (1 + Math.E)) < 1e-9);
  });
});
