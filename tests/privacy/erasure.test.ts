import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readdirSync } from "node:fs";
import { describe, it } from "node:test";
import { getTableName } from "drizzle-orm";
import { CompactSign, exportJWK, generateKeyPair } from "jose";
import { whereChanged } from "../../services/access/tripwire.ts";
import { PLACES } from "../../services/privacy/places.ts";
import { keepRegulations } from "../../services/privacy/retention.ts";
import { soundClaim } from "../fixtures/desk.ts";
import { furnish } from "../fixtures/everything.ts";
import { encoded, lettered, letteredPdf, PHOTO_OPTIONS } from "../fixtures/photos.ts";
import { utf8 } from "../fixtures/reports.ts";
import { setRules, unrelatedNotice } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";
import { eventually, factOf } from "../harness/client.ts";
import { startReceiver } from "../harness/services.ts";

const NADIA = { name: "Nadia Brightwater", email: "nadia@mail.example", reason: "Nadia Brightwater asked" };
const SIGNED = [{ text: "Signed by NADIA BRIGHTWATER", x: 30, y: 80, size: 30 }];

describe("erasure", () => {
  const app = sharedApp();

  /** The files of the data folder that name her, in their bytes or once they are read. */
  async function filesNamingHer(orOnceRead) {
    const found = [];
    for (
      const entry of readdirSync(app.dataFolder, { recursive: true, withFileTypes: true }).filter((one) => one.isFile())
    ) {
      const bytes = await Deno.readFile(`${entry.parentPath}/${entry.name}`);
      const read = orOnceRead && entry.parentPath.includes("blobs") &&
        await app.platform.compute.read({ name: "file", bytes }, PHOTO_OPTIONS);
      if (/brightwater/i.test(`${Buffer.from(bytes).toString("latin1").replaceAll("\0", "")} ${read?.text}`)) {
        found.push(entry.name);
      }
    }
    return found;
  }

  it("waits under a hold and says why, then leaves her name nowhere, and every chain whole", async () => {
    const api = await app.workspace();
    const { ids } = await furnish(api);
    const hers = `/claims/${ids.claims}`;
    await api.report({ claimId: ids.claims, files: { "form.pdf": await letteredPdf(640, 140, SIGNED) } });
    const files = {
      "own.txt": utf8(unrelatedNotice(1)),
      "witness.jpg": encoded(await lettered(640, 140, SIGNED), ".jpg"),
    };
    const another = await api.report({ files });
    const other = `/claims/${another.id}`;
    await api.ok("POST", `${other}/notes`, { text: "The witness is nadia brightwater. Ms Brightwater saw it all." }, {
      "Idempotency-Key": "note",
    });
    await api.ok("PUT", `${hers}/hold`, { held: true, reason: "A lawsuit" });
    await app.idle();

    const { reason: _, ...subject } = NADIA;
    assert.partialDeepStrictEqual(await api.ok("POST", "/erasures/preview", subject), {
      claims: [{ id: ids.claims, theirs: true, hold: "A lawsuit" }, { id: another.id, theirs: false }],
      policies: [{ id: ids.policies }],
    });
    const erasure = `/erasures/${(await api.ok("POST", "/erasures", NADIA)).id}`;
    const reaches = (state) => eventually(() => api.get(erasure).then((one) => one.state === state && one), state);
    assert.match((await reaches("waiting")).waitsFor, /CF-\d+-000001 is on legal hold: A lawsuit/);
    assert.ok((await filesNamingHer()).length >= 2);

    await api.ok("PUT", `${hers}/hold`, { held: false, reason: "Settled" });
    assert.partialDeepStrictEqual(await reaches("done"), { name: null, claims: [another.number], files: 3 });
    assert.deepEqual(await filesNamingHer(true), []);
    assert.deepEqual(await app.query(`SELECT rowid FROM search_index WHERE search_index MATCH '"ghtwat"'`), []);
    for (const stream of [hers, other, "/audit/workspace", "/audit/access"]) {
      assert.partialDeepStrictEqual(await api.ok("POST", `${stream}/events/verify`), { valid: true });
    }
    const [erased, kept] = [await api.get(hers), await api.get(other)];
    assert.deepEqual([erased.evidence, erased.facts.map(({ field }) => field)], [[], [
      "lossDate",
      "causeOfLoss",
      "injuries",
    ]]);
    assert.deepEqual([kept.evidence.map(({ name }) => name), factOf(kept, "insuredName").value], [
      ["own.txt"],
      factOf(another, "insuredName").value,
    ]);
    assert.equal((await api.get(`${other}/notes`)).data[0].text, "The witness is ••••••. Ms •••••• saw it all.");
  });

  it("leaves those with a like name, offers what is unsure, and keeps the record of who looked", async () => {
    const api = await app.workspace();
    const of = (n, name, more) =>
      api.report({
        files: { "notice.txt": utf8(unrelatedNotice(n, { "Insured name": name, Phone: `614 555 017${n}` })), ...more },
      });
    const [his, longer, witnessed, rung] = [
      await of(1, "Will Jøhnson"),
      await of(2, "Will Garcia Johnson"),
      await of(3, "Lena Novak", { "estimate.txt": utf8("From Johnson Roofing") }),
      await of(4, "Ida Moss"),
    ];
    const note = (claim, text) => api.ok("POST", `/claims/${claim.id}/notes`, { text });
    await note(
      witnessed,
      "Will Johnson saw it; ring (614) 555-0171. Johnson Roofing will quote. We will call Amy Johnson.",
    );
    await note(rung, "The neighbour is on 614-555-0171.");
    await note(await of(5, "Omar Haddad"), "We will call Johnson tomorrow.");
    await api.ok("POST", `/claims/${his.id}/reveals`, { kinds: ["birth_date"], reason: "To check" });
    const { claims } = await api.ok("POST", "/erasures/preview", { name: "Will Johnson" });
    assert.deepEqual(claims.map(({ id, sure, files }) => [id, sure, files.length]), [
      [his.id, true, 1],
      [longer.id, false, 1],
      [witnessed.id, true, 0],
      [rung.id, false, 0],
    ]);
    const { id } = await api.ok("POST", "/erasures", { name: "Will Johnson", reason: "Asked", include: [rung.id] });
    await eventually(async () => (await api.get(`/erasures/${id}`)).state === "done");
    const noted = async (claim) => (await api.get(`/claims/${claim.id}/notes`)).data[0].text;
    assert.deepEqual([await noted(witnessed), await noted(rung)], [
      "•••••• saw it; ring (••••••. Johnson Roofing will quote. We will call Amy Johnson.",
      "The neighbour is on ••••••.",
    ]);
    assert.equal(factOf(await api.get(`/claims/${longer.id}`), "insuredName").value, "Will Garcia Johnson");
    assert.equal((await api.get("/looks?kind=revealed")).data[0].reason, "To check");
  });

  it("knows what to do with every table", async () => {
    const ownWay =
      "claims policies policy_keys evidence evidence_texts derivatives candidates facts events search_entries links spent_links members users sessions accounts second_factors idempotent_requests llm_answers";
    const impersonal =
      "tenants checkpoints rulesets ruleset_drafts connections devices signing_keys permission_uses creep_reviews verifications llm_usage uploads upload_parts device_items opt_outs";
    const known = [...PLACES.map(({ table }) => getTableName(table)), ...`${ownWay} ${impersonal}`.split(" ")];
    const tables = await app.query(
      "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'search_index*' AND name <> 'migrations'",
    );
    assert.deepEqual(tables.map(({ name }) => name).filter((name) => !known.includes(name)), []);
  });
});

describe("retention", () => {
  const app = sharedApp({ config: { allowPrivate: ["127.0.0.1"] } });
  const rules = [{ name: "Ohio", where: ["US-OH"], redact: ["ssn"], keepYears: 2 }];

  it("is simulated, then erases what ended long enough ago in its jurisdiction, unless it is held", async () => {
    const { api, claim } = await soundClaim(app);
    const inOhio = (n) => api.report(unrelatedNotice(n, { "Location of loss": `${n} Elm Street, Dayton, OH 45402` }));
    const [held, open, elsewhere] = [
      await inOhio(1),
      await inOhio(2),
      await api.report(unrelatedNotice(3, { "Location of loss": "9 Elm Street, Reno, NV 89501" })),
    ];
    for (const { id } of [claim, held, elsewhere]) {
      await api.ok("POST", `/claims/${id}/transitions`, { to: "cancelled", reason: "Withdrawn" });
    }
    await api.ok("PUT", `/claims/${held.id}/hold`, { held: true, reason: "A lawsuit" });
    app.clock.skip(2.1 * 365 * 86_400_000);
    const { outcomes } = await api.ok("POST", "/rulesets/regulations/simulate", { document: { rules } });
    assert.deepEqual(outcomes.filter(({ after }) => after === 1).map(({ name }) => name.split(";")[0]).sort(), [
      "Due, but on hold",
      "Erased within the hour",
      "Kept",
      "Kept 2 years from its end",
    ]);
    await setRules(api, "regulations", { rules });
    await whereChanged(app.platform, "regulations", null, keepRegulations);
    const named = async ({ id }) => Boolean(factOf(await api.get(`/claims/${id}`), "insuredName"));
    assert.deepEqual(await Promise.all([claim, held, open, elsewhere].map(named)), [false, true, true, true]);
    await app.idle();
  });

  it("drafts a feed's update once, and only if its publisher signed it", async (test) => {
    const [api, feed] = [await app.workspace(), startReceiver()];
    test.after(() => feed.close());
    const [publisher, forger] = [await generateKeyPair("EdDSA"), await generateKeyPair("EdDSA")];
    await setRules(api, "regulations", { feed: { url: feed.url, key: (await exportJWK(publisher.publicKey)).x } });
    async function check({ privateKey }) {
      const update = await new CompactSign(utf8(JSON.stringify({ sequence: 1, rules }))).setProtectedHeader({
        alg: "EdDSA",
      }).sign(privateKey);
      feed.answer = () => new Response(update);
      return (await api.call("POST", "/regulations/feed")).body;
    }
    assert.match((await check(forger)).detail, /not signed with the key/);
    const { document } = await api.get(`/drafts/${(await check(publisher)).draftId}`);
    assert.deepEqual([document.rules.map(({ name }) => name), await check(publisher)], [["Everywhere", "Ohio"], {
      draftId: null,
    }]);
  });
});
