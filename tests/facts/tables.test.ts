import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { candidatesOf, factsOf, only, type Values } from "../fixtures/facts.ts";

function assertReads(text: string, wanted: Values): void {
  assert.deepEqual(only(factsOf(text).values, wanted), wanted);
}

describe("tables and parties", () => {
  it("reads the insured's column, on whichever side it is", () => {
    const form =
      "\tOther vehicle\tYour vehicle\nDriver\tBo Marsh\tAnn Lowe\nPlate\tZZ 901\tKT 4471\nPolicy\tQ-1188\tHX-40417";
    assertReads(form, {
      insuredName: "Ann Lowe",
      licensePlate: "KT 4471",
      policyNumber: "HX-40417",
      otherParties: "Bo Marsh",
    });
  });

  it("reads the insured's row, wherever it is", () => {
    const form =
      "Role\tName\tPhone\nWitness\tCy Dunn\t415-555-0102\nThird party\tBo Marsh\t415-555-0103\nInsured\tAnn Lowe\t415-555-0104";
    assertReads(form, { insuredName: "Ann Lowe", phone: "415-555-0104" });
  });

  it("offers every row for review when none is marked", () => {
    const fleet = "Year\tMake\tPlate\n2019\tFord\tKT 4471\n2021\tKia\tKT 5582\n2022\tKia\tKT 6693";
    assert.deepEqual(candidatesOf(fleet).map(({ value }) => value), ["KT 4471", "KT 5582", "KT 6693"]);
    assert.equal(factsOf(fleet).accepted.licensePlate, undefined);
  });

  it("does not accept the first item of a column as the loss", () => {
    const items = "Part\tAge\tRepair estimate\nMirror\t2 years\t$430.00\nSill\t2 years\t$620.00";
    assert.equal(factsOf(items).accepted.amount, undefined);
    assert.equal(factsOf(`${items}\n\nTotal claimed: $1,050.00`).accepted.amount, 1050);
  });

  it("follows the mark that says which unit is insured", () => {
    const report = "Unit 1\nDriver: Bo Marsh\nPlate: ZZ 901\n\nUnit 2 (insured)\nDriver: Ann Lowe\nPlate: KT 4471";
    assertReads(report, { insuredName: "Ann Lowe", licensePlate: "KT 4471" });
  });

  it("follows 'same as mailing address' to the insured's address, not the agent's", () => {
    const form =
      "AGENCY\nAddress: 1 Bank St, Troy, NY\n\nINSURED\nMailing address: 9 Fern Rd, Troy, NY\n\nLocation of loss: Same as mailing address";
    assertReads(form, { lossLocation: "9 Fern Rd, Troy, NY" });
  });

  it("places an unknown question by its key words", () => {
    assertReads("On which day did the damage occur, or when?\n2026-10-02\nWhere was it parked?\nPier 4, Oakland", {
      lossDate: "2026-10-02",
      lossLocation: "Pier 4, Oakland",
    });
  });

  it("reads a row whose last cell is empty, and a name in another script", () => {
    assertReads("Policy No,Insured,Amount\nHX-40417,Анна Лоу,", { policyNumber: "HX-40417", insuredName: "Анна Лоу" });
  });

  it("reviews a name that an undecodable byte cuts short", () => {
    assert.equal(factsOf("Insured: Ann Lo\ufffdwe").accepted.insuredName, undefined);
  });

  it("reads exports from other systems", () => {
    assertReads("INSD_NM=Ann Lowe\nLOSS_DT=20261002\n<policyNumber>HX-40417</policyNumber>", {
      insuredName: "Ann Lowe",
      lossDate: "2026-10-02",
      policyNumber: "HX-40417",
    });
  });
});

describe("what is not a plate or a bill", () => {
  it("leaves a firm's registration number alone", () => {
    assertReads("KEDAI MAJU SDN BHD\nReg No: 552190-K\nRECEIPT\nTotal  9.00\nCash  10.00\nChange  1.00", {
      documentType: "receipt",
      licensePlate: undefined,
    });
    assertReads("Fenwick Garage Ltd\nINVOICE 7\nVehicle: Kia Rio\nReg: KT19 ABX\nTotal due  90.00", {
      licensePlate: "KT19 ABX",
    });
  });

  it("does not take a maker's sticker for an invoice, or for a theft", () => {
    assertReads("MANUFACTURED BY ACME MOTORS\nGVWR 4630 LB\nCONFORMS TO THEFT PREVENTION STANDARDS", {
      documentType: undefined,
      causeOfLoss: undefined,
    });
  });

  it("proves a total by two taxes", () => {
    const bill = "INVOICE\nSubtotal  100.00\nGST  5.00\nPST  7.00\nTotal  112.00\nBalance due  62.00";
    assert.equal(factsOf(bill).accepted.amount, 112);
  });
});
