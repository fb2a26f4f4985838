import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { factsOf, only, type Values } from "../fixtures/facts.ts";

function finds(text: string, wanted: Values): void {
  assert.deepEqual(only(factsOf(text).values, wanted), wanted);
}

describe("facts in prose", () => {
  it("reads a message typed on a phone", () => {
    finds("got rear ended last tuesday on route 9. nobody was hurt. policy is HX-448812. call me 617 555 0182", {
      causeOfLoss: "collision",
      lossDate: "2026-10-13",
      lossLocation: "route 9",
      injuries: "no",
      policyNumber: "HX-448812",
      phone: "617 555 0182",
      documentType: "fnol",
    });
  });

  it("reads a letter, passing over the purchase date and the deductible", () => {
    const letter =
      `Dear Sir or Madam,\n\nI bought a laptop on 12 May 2024. On 3 October 2026 our house at 7 Weir Road, Keene
was burgled and the laptop (serial number C02XK1JH) was stolen. It will cost $1,450 to replace, less my $250 deductible.
The police gave us report number PL-55102.\n\nYours faithfully,\nSiobhán Ó Briain\n603-555-0199`;
    finds(letter, {
      lossDate: "2026-10-03",
      lossLocation: "7 Weir Road, Keene",
      causeOfLoss: "theft",
      serialNumber: "C02XK1JH",
      amount: 1450,
      policeReportNumber: "PL-55102",
      insuredName: "Siobhán Ó Briain",
      phone: "603-555-0199",
    });
  });

  it("does not take a broker for the insured", () => {
    const mail = `From: Dana Whitlock <dana@brokers.example>\nSubject: New loss\n
Our insured, Chidi Okafor, had a kitchen fire yesterday. Mr. Okafor can be reached at (603) 555-0177.\n
Regards,\nDana Whitlock\nPhone: (603) 555-0100`;
    finds(mail, { insuredName: "Chidi Okafor", phone: "(603) 555-0177", email: undefined });
  });

  it("does not take the other driver's details", () => {
    const text = "A van hit my car. The other driver, Sam Ortiz, gave me his policy number ZZ-1199 and his phone is " +
      "608-555-0140. His plate is 4ABC221.";
    finds(text, { otherParties: "Sam Ortiz", policyNumber: undefined, phone: undefined, licensePlate: undefined });
  });

  it("reads the questions of a call as labels", () => {
    const call = "Agent: Your policy number?\nCaller: It's PM-5567.\nAgent: What happened?\n" +
      "Caller: Hail dented my car two days ago.\nAgent: Was anyone hurt?\nCaller: No.";
    finds(call, {
      policyNumber: "PM-5567",
      causeOfLoss: "hail",
      lossDate: "2026-10-14",
      injuries: "no",
      insuredName: undefined,
    });
  });

  it("finds our own claim number without a label, and leaves a quoted adjuster's phone alone", () => {
    const reply = "Subject: RE: cf-2026-000123\n\nHere are the photos.\n\n" +
      "On Thu, Oct 8, 2026 at 3:00 PM Pat <pat@insurer.example> wrote:\n> Call me at 415-555-7000.";
    finds(reply, { claimNumber: "CF-2026-000123", phone: undefined, documentType: "correspondence" });
  });

  it("finds nothing in a text that is not about a claim", () => {
    assert.deepEqual(factsOf("Lunch is at noon on Friday in Room 4. Bring a salad for 12 people.").values, {});
  });
});

describe("cause of loss", () => {
  const cases: [string, string | undefined][] = [
    ["A pipe burst upstairs and flooded the kitchen.", "water_plumbing"],
    ["The river overflowed into the basement.", "flood"],
    ["Her basement flooded.", "flood"],
    ["Kind of loss: [ ] Fire  [X] Theft  [ ] Hail", "theft"],
    ["Rain came in through the skylight.", "water_weather"],
    ["Lightning hit the barn and started a fire.", "lightning"],
    ["Hail cracked the windshield.", "hail"],
    ["A stone flew up and chipped my windscreen.", "glass"],
    ["They smashed the window and stole the radio.", "theft"],
    ["Someone keyed the door. Nothing was stolen.", "vandalism"],
    ["There was no fire. Gusts took the fence down.", "wind"],
    ["He did not stop and crashed into us.", "collision"],
    ["A customer slipped on the wet floor.", "liability"],
    ["The fire department has a new number.", undefined],
  ];
  for (const [text, cause] of cases) it(`is ${cause} for "${text}"`, () => finds(text, { causeOfLoss: cause }));
});

describe("injuries", () => {
  const cases: [string, string | undefined][] = [
    ["Thankfully no one was injured.", "no"],
    ["I wasn't hurt, but my son has whiplash.", "yes"],
    ["My neck has been sore since.", "yes"],
    ["Injuries: luckily there were no injuries at all.", "no"],
    ["I don't know if the cyclist was hurt.", undefined],
  ];
  for (const [text, injuries] of cases) it(`are ${injuries} for "${text}"`, () => finds(text, { injuries }));

  it("go to review when the form says none and its description says otherwise", () => {
    const { accepted, values } = factsOf("Injuries: None\nDescription: The driver was taken to hospital.");
    assert.deepEqual([values.injuries, accepted.injuries], ["no", undefined]);
  });
});
