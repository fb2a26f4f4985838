/** The sample workspace's policies and loss reports. Every person, number and place in them is made up. */
import { PolicyTerms } from "../../domain/claims/policy.ts";
import type { Line } from "../../domain/claims/terms.ts";
import { vinCheckDigit } from "../../wasm/vin.ts";
import type { Platform } from "../context.ts";
import { writeEmail } from "./mail.ts";
import { drawForm, drawVinLabel } from "./paper.ts";

export interface SampleReport {
  message?: string;
  files?: Record<string, Uint8Array>;
}

const vinLike = (pattern: string): string => pattern.replace("?", vinCheckDigit(pattern.replace("?", "0")) ?? "");
const [SEDAN, PICKUP] = [vinLike("1HGCV1F3?LA518276"), vinLike("1FTEW1EP?KF730154")];

const daysAgo = (now: Date, days: number): Date => new Date(now.getTime() - days * 86_400_000);
const written = (day: Date): string => day.toLocaleDateString("en-US", { dateStyle: "long", timeZone: "UTC" });

export function samplePolicies(now: Date): PolicyTerms[] {
  const policy = (
    number: string,
    holderName: string,
    line: Line,
    limit: number,
    startedDaysAgo: number,
    vins: string[] = [],
  ): PolicyTerms => {
    const [effectiveFrom, effectiveTo] = [startedDaysAgo, startedDaysAgo - 364].map((days) =>
      daysAgo(now, days).toISOString().slice(0, 10)
    );
    return PolicyTerms.parse({
      number,
      holderName,
      line,
      limit,
      deductible: line === "auto" ? 500 : 1000,
      effectiveFrom,
      effectiveTo,
      vins,
    });
  };
  return [
    policy("AU-4471902", "Imogen Achterberg", "auto", 50_000, 120, [SEDAN]),
    policy("AU-5820316", "Tobias Okonkwo", "auto", 100_000, 200, [PICKUP]),
    policy("HO-7713058", "Marisol Quennell", "property", 350_000, 90),
    policy("HO-6094427", "Desmond Halvorsen", "property", 280_000, 400),
    policy("CP-3306781", "Larkspur Bakery LLC", "property", 750_000, 60),
  ];
}

async function collision({ compute, now }: Platform): Promise<SampleReport> {
  const notice = await drawForm("Automobile Loss Notice", {
    Insured: [["Insured name", "Imogen Achterberg"], ["Policy number", "AU-4471902"], ["Phone", "(614) 555-0142"]],
    Loss: [
      ["Date of loss", written(daysAgo(now(), 3))],
      ["Location of loss", "418 Alder Street, Columbus, OH 43215"],
      ["Description", "Rear-ended while stopped at a red light. Bumper and trunk are dented."],
      ["Injuries", "None"],
      ["Police report number", "26-118340"],
      ["Estimated damage", "$3,840.00"],
    ],
    "Insured vehicle": [["Vehicle", "2020 Honda Accord"], ["License plate", "JKR 4821"]],
    "Other driver": [["Name", "Anselm Rourke"], ["Phone", "(614) 555-0177"]],
  });
  const email = writeEmail({
    from: "Imogen Achterberg <imogen@mail.example>",
    subject: "Accident claim, policy AU-4471902",
    sent: daysAgo(now(), 2),
    id: "collision@mail.example",
    body: "Hello,\n\nI was rear-ended yesterday on my way home. Nobody was hurt. The loss notice and a photo of the " +
      "sticker on my door are attached.\n\nThank you,\nImogen Achterberg",
  });
  return {
    files: { "loss-notice.pdf": notice, "door-label.jpg": await drawVinLabel(compute, SEDAN), "accident.eml": email },
  };
}

async function fire({ now }: Platform): Promise<SampleReport> {
  const notice = await drawForm("Property Loss Notice", {
    Insured: [["Insured name", "Larkspur Bakery LLC"], ["Policy number", "CP-3306781"], [
      "Email",
      "office@larkspur.example",
    ]],
    Loss: [
      ["Date of loss", written(daysAgo(now(), 6))],
      ["Location of loss", "92 Foundry Road, Dayton, OH 45402"],
      ["Description", "An oven caught fire overnight and burned the kitchen and part of the roof."],
      ["Estimated damage", "$128,500.00"],
    ],
  });
  const locked = await drawForm("Inventory", { Stock: [["Ovens", "3"]] }, crypto.randomUUID());
  return { files: { "fire-notice.pdf": notice, "inventory.pdf": locked } };
}

async function leak({ now }: Platform): Promise<SampleReport[]> {
  const day = written(daysAgo(now(), 5));
  const invoice = await drawForm("Invoice", {
    "Westbrook Plumbing": [["Invoice number", "20417"], ["Work", "Replace supply line"], ["Total due", "$7,150.00"]],
  });
  const email = writeEmail({
    from: "Marisol Quennell <marisol@mail.example>",
    subject: "Water damage in my kitchen",
    sent: daysAgo(now(), 4),
    id: "leak@mail.example",
    body: `Hi,\n\nA pipe burst under the sink on ${day} at 57 Juniper Lane, Akron, OH 44303. My policy number is ` +
      "HO-7713058. I was quoted about $6,900 at first; the plumber's invoice is attached.\n\nMarisol Quennell\n(330) 555-0119",
    attachments: { "plumber-invoice.pdf": invoice },
  });
  const call = `Phone note\nInsured: Marisol Quennell\nPolicy number: HO-7713058\nDate of loss: ${day}\n` +
    "Description: Burst pipe in the kitchen. She asks whether we got her email.";
  return [{ files: { "kitchen.eml": email } }, { message: call }];
}

/** Reports that between them show each way that intake can turn out. */
export async function sampleReports(platform: Platform): Promise<SampleReport[]> {
  const ago = (days: number): string => written(daysAgo(platform.now(), days));
  return [
    {
      message: "Someone smashed the window of my car last night and took my laptop. Please call me on (216) 555-0163.",
    },
    {
      message:
        `Insured: Desmond Halvorsen\nPolicy number: HO-6094427\nPhone: (419) 555-0108\nDate of loss: ${ago(9)}\n` +
        "Location: 1204 Quarry Hill Drive, Toledo, OH 43604\nDescription: Hail cracked the roof tiles and two skylights.\nEstimate: $14,200",
    },
    ...await leak(platform),
    await fire(platform),
    {
      message:
        `My name is Tobias Okonkwo, policy AU-5820316. On ${ago(2)} a van ran a stop sign and hit my truck at the ` +
        "intersection of Ninth Street and Carver Avenue in Canton. My passenger has whiplash and was taken to hospital. " +
        `The VIN is ${PICKUP}. You can reach me at (234) 555-0151.`,
    },
    await collision(platform),
  ];
}
