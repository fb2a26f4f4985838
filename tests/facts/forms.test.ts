import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { candidatesOf, factsOf, only, UK_TENANT, US_TENANT, type Values } from "../fixtures/facts.ts";

function accepts(text: string, wanted: Values, options = US_TENANT): void {
  assert.deepEqual(only(factsOf(text, options).accepted, wanted), wanted);
}

describe("facts on forms", () => {
  const core = { policyNumber: "HX-40417", insuredName: "Imani Roake", lossDate: "2026-09-21" };
  const layouts = {
    colons: "Policy No.: HX-40417\nPolicyholder: Imani Roake\nDate of Loss: 2026-09-21",
    "one line": "Policy #: HX-40417 Insured: Imani Roake DOL: 9/21/26",
    dashes: "Policy number - HX-40417\nName of insured - Ms Imani Roake\nAccident date - 21 Sept 2026",
    "aligned columns": "Policy number    HX-40417\nInsured          Imani Roake\nIncident date    Sep 21, 2026",
    "labels above values": "POLICY NUMBER\nHX-40417\nNAMED INSURED\nImani Roake\nLOSS DATE\n09/21/2026",
    "a table's head": "Policy\tInsured name\tDate of loss\nHX-40417\tImani Roake\t2026-09-21",
    Markdown: "| | |\n|--|--|\n| **Policy** | HX-40417 |\n| **Insured** | Imani Roake |\n\n- **Loss date**: 2026-09-21",
    "exported values": 'Policy,Adjuster notes,Insured,Loss date\nHX-40417,"wet, dark",Imani Roake,2026-09-21',
    JSON: '{\n "policy_number": "HX-40417",\n "insuredName": "Imani Roake",\n "loss_date": "2026-09-21T08:00:00Z"\n}',
  };
  for (const [layout, text] of Object.entries(layouts)) it(`reads ${layout}`, () => accepts(text, core));

  it("takes contact and vehicle details from the insured's sections only", () => {
    const form = `LOSS NOTICE
      Broker details
      Name: Tideway Cover
      Phone: 020 7946 0001
      Other driver
      Name: Colm Deasy
      Phone: 07700 900999
      Registration: KX15 TTR
      Policy number: ZZ-1199
      About you
      Full name: Imani Roake
      Mobile: 07700 900412
      Your vehicle
      Registration: YD68 KLM
      Witness
      Email: seen@mail.example`;
    accepts(form, {
      insuredName: "Imani Roake",
      phone: "07700 900412",
      licensePlate: "YD68 KLM",
      otherParties: "Colm Deasy",
    }, UK_TENANT);
    const absent = { email: undefined, policyNumber: undefined };
    assert.deepEqual(only(factsOf(form, UK_TENANT).values, absent), absent);
  });

  it("takes the first vehicle of a report for the insured's", () => {
    accepts("### Vehicle 1\n- Plate: 8KTR221\n\n### Vehicle 2 (at fault)\n- Plate: 4ABC221", {
      licensePlate: "8KTR221",
    });
  });

  it("keeps two parties apart when they stand side by side", () => {
    const form = "Other Driver\tInsured\nName: Bo Kent\tName: Ann Lowe\nPhone: 415-555-0202\tPhone: 415-555-0101";
    accepts(form, { insuredName: "Ann Lowe", phone: "415-555-0101", otherParties: "Bo Kent" });
  });

  it("gives the phone number under a third party's name to the third party", () => {
    assert.equal(
      factsOf("Insured: Ann Lowe\nThird party driver: Bo Kent\nPhone: 415-555-0202").values.phone,
      undefined,
    );
  });

  it("takes neither a placeholder nor the next label for a value", () => {
    const form =
      "Policy number: N/A\nInsured: [not provided]\nLocation:\nDate of loss: TBD\nPlate: unknown\nVIN: ______";
    assert.deepEqual(factsOf(form).values, { documentType: "fnol" });
  });

  it("does not take an unknown label in a list for the value of the one above", () => {
    accepts("Location\tQuarry Lane\nRoad surface\tWet", { lossLocation: "Quarry Lane" });
    accepts("Location\nRoad surface\tWet", { lossLocation: undefined });
  });

  it("joins a street and its city", () => {
    accepts("LOCATION OF LOSS\nStreet: 4 Quarry Lane\nCity, State, Zip: Dover, NH 03820", {
      lossLocation: "4 Quarry Lane, Dover, NH 03820",
    });
  });

  it("sends two different policy numbers to review", () => {
    const { values, accepted } = factsOf("Policy number: HX-40417\nPolicy number: HX-40471");
    assert.deepEqual([values.policyNumber, accepted.policyNumber], ["HX-40417", undefined]);
  });

  it("returns a VIN that fails its check as written, with a doubt", () => {
    accepts("VIN: 1M8GDM9AXKP042788", { vin: "1M8GDM9AXKP042788" });
    for (const vin of ["1M8GDM9A1KP042788", "1M8GDM9AXKPO42788", "1M8GDM9AXKP04278"]) {
      const [found] = candidatesOf(`VIN: ${vin}`, US_TENANT);
      assert.equal(found?.value, vin);
      assert.match(found?.doubt ?? "", /VIN/);
    }
  });

  it("anchors a value to exactly its own characters", () => {
    const text = "**Insured:** Dr. Imani Roake (owner)";
    const start = text.indexOf("Imani");
    assert.deepEqual(candidatesOf(text, US_TENANT)[0]?.anchor, { start, end: start + "Imani Roake".length });
  });
});

describe("facts on bills and policies", () => {
  it("takes an estimate's total, and not the shop's phone", () => {
    const estimate = `Kestrel Body Works\nREPAIR ESTIMATE\nPhone: 603-555-0100\nDate: 2026-10-02\nCustomer: Ann Lowe
      Parts total   $800.00\nLabor total   $400.00\nSubtotal   $1,200.00\nTax   $96.00\nTotal   $1,296.00`;
    accepts(estimate, { documentType: "repair_estimate", amount: 1296, documentDate: "2026-10-02", phone: undefined });
  });

  it("takes what was paid for a receipt's total, not what was handed over", () => {
    const receipt =
      "CORNER HARDWARE\nReceipt\n10/14/2026 09:12:44\nTotal  18.42\nRounding  -0.02\nTotal  18.40\nCash  20.00\nChange  1.60";
    accepts(receipt, { documentType: "receipt", amount: 18.4, documentDate: "2026-10-14" });
  });

  it("finds no loss in a policy's list of perils", () => {
    const page =
      "Auto Policy Declarations\nPolicy number: HX-40417\nCollision  $500 deductible\nFire and theft\nTotal: $900.00";
    assert.deepEqual(factsOf(page).values, { policyNumber: "HX-40417", documentType: "policy_declarations" });
  });
});
