import assert from "node:assert/strict";
import { after, before, beforeEach, describe, it } from "node:test";
import { notice } from "../fixtures/reports.ts";
import { setRules } from "../fixtures/reviews.ts";
import { startApp } from "../harness/app.ts";
import { eventually, factOf } from "../harness/client.ts";
import { LLM_KEY, startLlm, USAGE } from "../harness/llm.ts";

const STORY = `${notice()}\nThe unit that broke has QX-88213 stamped on its base.`;
const SERIAL = { values: [{ field: "serialNumber", quote: "QX-88213 stamped", value: "QX-88213" }] };
const SPENT = USAGE.input + USAGE.output;

for (const provider of ["anthropic", "openai"]) {
  describe(`the LLM reader, through the ${provider} API`, () => {
    let llm, app, admin;
    const job = async () => (await app.query("SELECT * FROM jobs WHERE kind = 'evidence.llm'"))[0];
    const lastSaid = async ({ id }) =>
      (await admin.get(`/claims/${id}/events?order=newest`)).data.find(({ type }) => type === "evidence.llm_read")
        ?.summary;

    before(async () => {
      llm = startLlm(provider);
      app = await startApp({ config: { llm: llm.settings } });
    });
    beforeEach(async () => {
      llm.requests.length = 0;
      admin = await app.workspace();
      await setRules(admin, "llm", { enabled: true });
    });
    after(() => app.close().finally(llm.close));

    it("adds a quoted value for review, after the claim was routed without it", async () => {
      const { promise: held, resolve: release } = Promise.withResolvers();
      llm.reply = () => held;
      const routed = await admin.report(STORY);
      assert.deepEqual([routed.status, factOf(routed, "serialNumber")], ["under_review", undefined]);
      release(SERIAL);
      await app.idle();
      const start = STORY.indexOf("QX-");
      assert.partialDeepStrictEqual(factOf(await admin.get(`/claims/${routed.id}`), "serialNumber"), {
        ...{ value: "QX-88213", status: "review", origin: "llm", model: "stand-in-1/prompt-2" },
        anchor: { start, end: start + 8 },
      });
      assert.partialDeepStrictEqual(await admin.get("/llm-reader"), {
        tokens: SPENT,
        requests: 1,
        model: "stand-in-1",
      });
    });

    it("waits as long as a rate limit says, at no cost in attempts or tokens", async () => {
      llm.reply = () => ({ status: 429, headers: { "Retry-After": "600" } });
      const claim = await admin.report(STORY);
      const waiting = await eventually(async () => (await job())?.last_error && await job(), "the rate limit");
      const seconds = (Date.parse(waiting.available_at) - app.platform.now().getTime()) / 1000;
      assert.ok(seconds > 560 && seconds <= 600, `${seconds} s`);
      assert.deepEqual([waiting.attempts, llm.requests.length], [0, 1]);
      llm.reply = () => SERIAL;
      app.clock.skip(600_000);
      await app.idle();
      assert.match(await lastSaid(claim), /added serial number/);
      assert.equal((await admin.get("/llm-reader")).tokens, SPENT);
    });

    it("uses nothing of an answer that was declined, cut off or not JSON", async () => {
      for (
        const reply of [{ ...SERIAL, ending: "declined" }, { ...SERIAL, ending: "cut" }, { text: "Sure! QX-88213" }]
      ) {
        llm.reply = () => reply;
        const claim = await admin.report(STORY);
        await app.idle();
        assert.match(await lastSaid(claim), /added nothing.*could not be used/);
      }
      assert.equal((await admin.get("/llm-reader")).tokens, 3 * SPENT);
    });

    it("leaves errors to the job queue, and repeats neither the key nor the address", async () => {
      const page = new Response("<html>Gateway</html>", { headers: { "Content-Type": "text/html" } });
      const moved = new Response(null, { status: 307, headers: { Location: `${llm.settings.url}/elsewhere` } });
      const failures = [{ status: 529 }, { status: 500 }, { status: 429 }, page, moved, { status: 401 }];
      llm.reply = () => failures.shift() ?? SERIAL;
      const claim = await admin.report(STORY);
      for (let failed = 1; failed <= 6; failed++) {
        await eventually(async () => {
          const { attempts, available_at: due, last_error: said } = await job();
          return attempts > failed ||
            app.faults.length >= failed && (due === null || app.faults[failed - 1].includes(said));
        }, `failure ${failed}`);
        app.clock.skip(1000 * 4 ** (failed - 1));
      }
      const [dead] = await eventually(async () => {
        const { data } = await admin.get("/jobs?state=dead");
        return data.length > 0 && data;
      }, "the last attempt");
      assert.deepEqual([llm.requests.length, dead.lastError], [
        6,
        "The LLM provider answered 401. Check CLAIMFLOW_LLM_KEY.",
      ]);
      assert.doesNotMatch(app.faults.splice(0).join(), new RegExp(`${LLM_KEY}|127\\.0\\.0\\.1`));
      assert.match(await lastSaid(claim), /kept failing/);

      await admin.ok("POST", `/jobs/${dead.id}/retry`);
      await admin.claimWhen(claim.id, (now) => factOf(now, "serialNumber"));
    });
  });
}
