import assert from "node:assert/strict";
import { after, before, describe, it } from "node:test";
import { readConfig } from "../../config.ts";
import { itemOf, sendItem } from "../fixtures/items.ts";
import { VIN } from "../fixtures/reports.ts";
import { startApp } from "../harness/app.ts";
import { factOf } from "../harness/client.ts";

describe("plate lookup, against a stand-in provider", () => {
  let app, provider, answers;
  const asked = [];
  before(async () => {
    provider = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
      asked.push(`${new URL(request.url).pathname} ${request.headers.get("X-Key")}`);
      return answers.shift();
    });
    const { plateProvider } = readConfig({
      CLAIMFLOW_PLATE_URL: `http://127.0.0.1:${provider.addr.port}/{region}/{plate}`,
      CLAIMFLOW_PLATE_HEADER: "X-Key: s3:cret",
      CLAIMFLOW_PLATE_VIN_PATH: "vehicles.0.vin",
    });
    app = await startApp({ config: { plateProvider } });
  });
  after(() => Promise.all([app.close(), provider.shutdown()]));

  const ask = (api) =>
    sendItem(
      api,
      itemOf({ clientId: crypto.randomUUID() }, { kind: "plate_lookup", plate: "jkr/../4821", region: "oh" }),
    );
  async function lookUp(...given) {
    answers = given;
    const api = await app.workspace();
    const { document } = await api.get("/rulesets/capture");
    await api.ok("PUT", "/rulesets/capture", {
      document: { ...document, plateLookup: { ...document.plateLookup, enabled: true } },
    });
    const { claimId } = (await ask(api)).body;
    await app.idle();
    return {
      claim: await api.get(`/claims/${claimId}`),
      story: (await api.get(`/claims/${claimId}/events`)).data.map(({ summary }) => summary).join("\n"),
    };
  }

  it("asks nobody until the workspace turns it on", async () => {
    assert.deepEqual([(await ask(await app.workspace())).status, asked], [409, []]);
  });

  it("tries again when the provider is down, and offers its VIN for review with the permitted use on record", async () => {
    const { claim, story } = await lookUp(
      new Response("", { status: 503 }),
      Response.json({ vehicles: [{ vin: VIN.toLowerCase() }] }),
    );
    assert.deepEqual(asked, ["/OH/JKR4821 s3:cret", "/OH/JKR4821 s3:cret"]);
    assert.deepEqual([factOf(claim, "vin").value, factOf(claim, "vin").status, factOf(claim, "vin").origin], [
      VIN,
      "review",
      "lookup",
    ]);
    assert.match(story, /for: Investigation of an insurance claim/);
    assert.match(app.faults.pop(), /answered 503/);
  });

  it("takes no VIN that fails its check", async () => {
    const { claim, story } = await lookUp(Response.json({ vehicles: [{ vin: "1HGCV1F32LA518277" }] }));
    assert.equal(factOf(claim, "vin"), undefined);
    assert.match(story, /found no VIN/);
  });

  it("refuses to send plates anywhere over plain HTTP", () => {
    assert.throws(() => readConfig({ CLAIMFLOW_PLATE_URL: "http://plates.example/{plate}" }), /HTTPS/);
  });
});
