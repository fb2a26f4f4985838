import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { factsOf, only, type Values } from "../fixtures/facts.ts";

function finds(text: string, wanted: Values): void {
  assert.deepEqual(only(factsOf(text).values, wanted), wanted);
}

describe("an earlier claim", () => {
  const opening = "My name is Ed Fox, policy HO-5566001.";
  for (
    const history of [
      "You paid my previous claim CL-2025-00777 for the fire.",
      "My previous claim was for hail damage, which you paid at $2,300.",
      "I had a prior claim, claim number CL-2024-00871, for hail damage on 3 May 2024, which you paid at $2,300.",
      "Last year we had a fire and you paid $9,000 on claim CL-2025-00112.",
      "We had a kitchen fire two years ago. That claim was CF-2024-000123. It cost $9,000 to repair.",
      "My last claim was for a burst pipe. It was on March 3, 2026. You paid $4,000.",
      "In 2023 I claimed $800 for hail damage under claim CL-88123.",
      "This is separate from claim CL-88123.",
      "Claim CL-88123 for the flood was settled at $7,000.",
    ]
  ) {
    it(`lends nothing to a new one: ${history}`, () => {
      finds(`${opening} ${history} On October 14, 2026 my bicycle was stolen from the garage.`, {
        policyNumber: "HO-5566001",
        claimNumber: undefined,
        amount: undefined,
        lossDate: "2026-10-14",
        causeOfLoss: "theft",
      });
    });
  }

  it("ends where the sentence turns to the present", () => {
    finds(`${opening} My old claim was for hail, but yesterday my bike was stolen and it will cost $600 to replace.`, {
      lossDate: "2026-10-15",
      causeOfLoss: "theft",
      amount: 600,
    });
  });

  it("is this claim for one who follows it up", () => {
    finds("I am following up on my earlier claim CL-2026-00777.", { claimNumber: "CL-2026-00777" });
    finds("You paid $500 on claim CL-2026-00777, which is too little.", { claimNumber: "CL-2026-00777" });
  });

  it("is not a loss of last night or last Friday", () => {
    finds(`${opening} In last Friday's accident a van rear-ended me. The repair estimate is $900.`, { amount: 900 });
  });

  it("is not one that the writer denies having", () => {
    finds(`${opening} I have no previous claims and my car was stolen yesterday.`, { causeOfLoss: "theft" });
  });

  it("is not a loss whose month is given", () => {
    finds(`${opening} We had a fire in October 2026 and the repair estimate is $900.`, {
      causeOfLoss: "fire",
      amount: 900,
    });
  });
});

describe("details that a sentence announces", () => {
  const opening = "My name is Priya Raman, policy AU-8820145. A pickup rear-ended me on October 3, 2026.\n";
  const details =
    "Name: Carl Dobbs\nPhone: 512-555-0199\nPolicy number: GE-5550012\nPlate: KLM4471\nVIN: 1HGCM82633A004352";
  for (
    const words of [
      "The guy who hit me gave me this:\n",
      "The other driver gave me his details:\n",
      "Here is what she wrote down:\n\n",
      "His details are below.\n",
      "Their info:\n",
      "I gave him my details and he gave me his:\n",
      "The driver of the pickup handed me a card: ",
    ]
  ) {
    it(`are the other side's after ${JSON.stringify(words)}`, () => {
      finds(opening + words + details, {
        insuredName: "Priya Raman",
        policyNumber: "AU-8820145",
        phone: undefined,
        licensePlate: undefined,
        vin: undefined,
        otherParties: "Carl Dobbs",
      });
    });
  }

  for (
    const words of [
      "I gave the other driver my details:",
      "Our insured was hit by another driver. Our client's details:",
    ]
  ) {
    it(`are the insured's after "${words}"`, () => {
      finds(`${words}\n${details}`, { policyNumber: "GE-5550012", licensePlate: "KLM4471" });
    });
  }

  it("end at the writer's own", () => {
    finds(`${opening}He gave me this:\nPlate: KLM4471\nMy plate: TXR2210`, { licensePlate: "TXR2210" });
  });
});

describe("one who speaks for the insured", () => {
  for (
    const [speaker, words] of [
      ["Agent Lisa", "Sorry to hear that! This is Lisa Monroe. You can reach me on 614-555-0100. Policy number?"],
      ["Support", "My name is Lisa Monroe, my direct line is 614-555-0100. Policy number?"],
      ["Lisa", "Lisa Monroe here, call me on 614-555-0100. What is your policy number?"],
    ]
  ) {
    it(`is not the insured when taking a chat as "${speaker}"`, () => {
      const chat = [
        "Tom: hi, my name is Tom Reyes. someone smashed my window last night",
        `${speaker}: ${words}`,
        "Tom: AU-3300219",
      ].map((line) => `[10/12/2026, 08:14] ${line}`);
      finds(chat.join("\n"), { insuredName: "Tom Reyes", phone: undefined, policyNumber: "AU-3300219" });
      finds(chat.join("\n").replace("my name is Tom Reyes. ", ""), { insuredName: undefined });
    });
  }

  it("keeps a relative's own phone apart", () => {
    const note =
      "Caller Janet Cole (daughter) phoning on behalf of her father Walter Cole, pol HO-2045519. Sump pump failed on 10/13 and the basement flooded.";
    finds(`${note} Her cell 614-555-0177.`, {
      insuredName: "Walter Cole",
      policyNumber: "HO-2045519",
      phone: undefined,
    });
    finds(`${note} His cell 614-555-0178.`, { phone: "614-555-0178" });
    assert.equal(
      factsOf(`${note.replace("father Walter", "mother Wilma")} Her cell 614-555-0177.`).accepted.phone,
      undefined,
    );
  });

  for (const words of ["I'm the broker for", "I am the insurance agent for", "I write as broker to"]) {
    it(`gives the client's name and policy after "${words}"`, () => {
      finds(
        `${words} Marcus Oyelaran, policy HO-4471902. A pipe burst in his kitchen yesterday. Call me at 937-555-0142.`,
        {
          insuredName: "Marcus Oyelaran",
          policyNumber: "HO-4471902",
          phone: undefined,
        },
      );
    });
  }
});
