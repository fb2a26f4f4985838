import { desc, eq } from "drizzle-orm";
import { setImmediate } from "node:timers/promises";
import { claims } from "../db/schema/claims.ts";
import { BLUEPRINTS, DEFAULT_ROLES } from "../domain/rulesets/blueprints.ts";
import { openApp } from "../main.ts";
import { contextForKey } from "../services/access/actors.ts";
import { createKeyForSlug } from "../services/access/keys.ts";
import { actorOf } from "../services/access/rights.ts";
import { presentClaims } from "../services/claims/present.ts";
import { listClaims } from "../services/claims/view.ts";
import { asSystem } from "../services/context.ts";
import { publishRuleset } from "../services/rulesets/publish.ts";
import { type Figure, median } from "./benchmark.ts";

const [CLAIMS, PAGE, ROUNDS] = [200, 50, 150];
const ROLES = { adjuster: "an adjuster", auto_adjuster: "a role with conditions and two masks" };

const report = (at: number): string => {
  const word = (at * 7919 + 1e5).toString(36).replace(/\d/g, (digit) => "aeioubcdfg"[Number(digit)] ?? "");
  return `Insured name: Ana Q${word}\nPolicy number: AU-${1e6 + at}\nPhone: 614 555 ${
    1000 + at
  }\nEmail: ${word}@mail.example
Date of loss: 2025-06-14\nLocation of loss: ${at} Harbor Street, Columbus, OH\nLicense plate: HK${1000 + at}
Description: Rear-ended at a red light.\nEstimated damage: $${2000 + at}`;
};

/**
 * A page of claims as JSON for a member: their rights loaded, the filter in SQL, and each claim's fields decided and
 * masked. The baseline is the same page for ClaimFlow itself, with none of those. Checking the key is in neither.
 */
export default async function access(): Promise<Figure[]> {
  const dataFolder = await Deno.makeTempDir();
  const app = await openApp({ host: "127.0.0.1", port: 0, dataFolder });
  const { platform } = app;
  const keyFor = (role: string): Promise<string> => createKeyForSlug(platform, "bench", { name: role, role });
  const key = await keyFor("admin");
  const admin = await contextForKey(platform, key);
  if (!admin) throw new Error("The key does not work.");
  await publishRuleset(admin, "roles", { document: { roles: [...DEFAULT_ROLES.roles, ...BLUEPRINTS.large.roles] } });
  app.startJobs();
  for (let at = 0; at < CLAIMS; at++) {
    const body = new FormData();
    body.append("message", report(at));
    await app.http.request("/api/v1/intake", {
      method: "POST",
      body,
      headers: { Authorization: `Bearer ${key}`, Prefer: "wait=60" },
    });
  }
  app.stop();

  const system = asSystem(platform, admin.tenant);
  async function baseline(): Promise<string> {
    const rows = await platform.db.sql.select().from(claims).where(eq(claims.tenantId, system.tenant.id))
      .orderBy(desc(claims.reportedAt), desc(claims.serial)).limit(PAGE);
    return JSON.stringify(await presentClaims(system, rows));
  }
  const rivals = [baseline];
  for (const role of Object.keys(ROLES)) {
    const member = await contextForKey(platform, await keyFor(role));
    if (!member) throw new Error("The key does not work.");
    rivals.push(async () => {
      const actor = await actorOf(member, { ...member.actor, kind: "key", serial: 1, withheld: [] });
      const { data } = await listClaims({ ...member, actor }, { order: "newest", limit: PAGE });
      if (data.length !== PAGE) throw new Error(`${role} got ${data.length} claims.`);
      return JSON.stringify(data);
    });
  }

  const times = rivals.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, work] of rivals.entries()) {
      const started = performance.now();
      await work();
      times[at]?.push(performance.now() - started);
    }
    await setImmediate();
  }
  await app.close();
  await Deno.remove(dataFolder, { recursive: true });
  const [plain = NaN, ...checked] = times.map(median);
  return [
    { label: "Baseline: 50 claims with no access control", value: plain, unit: "ms" },
    ...Object.values(ROLES).map((name, at) => ({
      label: `Added for ${name}`,
      value: 100 * ((checked[at] ?? NaN) / plain - 1),
      unit: "%",
      atMost: 15,
    })),
  ];
}
