import assert from "node:assert/strict";
import { it } from "node:test";
import { findTenant } from "../../services/access/actors.ts";
import { asSystem } from "../../services/context.ts";
import { readEvidence } from "../../services/evidence/read.ts";
import { readWithLlm } from "../../services/llm/read.ts";
import { notice } from "../fixtures/reports.ts";
import { setRules } from "../fixtures/reviews.ts";
import { startApp } from "../harness/app.ts";
import { factOf, reportForm } from "../harness/client.ts";
import { startLlm } from "../harness/llm.ts";

it("flags a report that only a model ties to an earlier claim, and does not join it", async () => {
  const llm = startLlm("openai");
  // The jobs are run by hand, so that the model answers while the report's second file is still unread.
  const app = await startApp({ jobs: false, config: { llm: llm.settings } });
  try {
    const admin = await app.workspace();
    await setRules(admin, "llm", { enabled: true });
    const [{ id }] = await app.query("SELECT id FROM tenants");
    const ctx = asSystem(app.platform, await findTenant(app.platform, { id }));
    const file = (report) => admin.ok("POST", "/intake", reportForm(report));
    const first = await file({ message: notice({ "Claim number": "QX-88213" }) });
    await readEvidence(ctx, first.evidence[0].id);

    const message = "Policy number: AU-1002003\nThe unit that broke has QX-88213 stamped on its base.";
    const second = await file({ message, files: { "more.txt": "Thank you." } });
    const idOf = (wanted) => second.evidence.find(({ role }) => role === wanted).id;
    llm.reply = () => ({ values: [{ field: "claimNumber", quote: "QX-88213", value: "QX-88213" }] });
    await readEvidence(ctx, idOf("message"));
    for (let run = 0; run < 2; run++) await readWithLlm(ctx, idOf("message"), new AbortController().signal);
    await readEvidence(ctx, idOf("upload"));

    const claim = await admin.get(`/claims/${second.id}`);
    assert.deepEqual([claim.id, factOf(claim, "claimNumber").origin], [second.id, "llm"]);
    assert.deepEqual(claim.duplicates.map(({ claimId }) => claimId), [first.id]);
    const added = claim.evidence.flatMap(({ candidates }) => candidates).filter(({ origin }) => origin === "llm");
    assert.deepEqual([llm.requests.length, added.length], [1, 1]);
  } finally {
    await app.close().finally(llm.close);
  }
});
