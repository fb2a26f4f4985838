import assert from "node:assert/strict";
import { describe, it } from "node:test";
import fc from "fast-check";
import { claims } from "../../db/schema/claims.ts";
import { CLAIM_PERMISSIONS } from "../../domain/access/actions.ts";
import { accessTo, allows } from "../../domain/access/decision.ts";
import { isShown, SUBJECTS } from "../../domain/access/subjects.ts";
import { contextForKey } from "../../services/access/actors.ts";
import { claimsEditing, claimsInReach, claimsShowing } from "../../services/access/filters.ts";
import { loadTies } from "../../services/claims/reach.ts";
import { setRoles, unrelatedNotice } from "../fixtures/reviews.ts";
import { sharedApp } from "../harness/app.ts";

const VALUES = {
  tie: ["assigned", "unassigned", "filed"],
  line: ["auto", "property"],
  jurisdiction: ["US-OH", "US-TX"],
  status: ["under_review", "approved", "closed"],
};
const ACTIONS = Object.keys(CLAIM_PERMISSIONS);
const some = (values) => fc.subarray(values, { minLength: 1, maxLength: Math.min(3, values.length) });
const test = fc.constantFrom(...Object.keys(VALUES))
  .chain((on) =>
    fc.record({ on: fc.constant(on), is: fc.constantFrom("one_of", "none_of"), values: some(VALUES[on]) })
  );
const when = fc.array(test, { maxLength: 2 });
const role = fc.record({
  grants: fc.array(fc.record({ actions: some(ACTIONS), when }), { minLength: 1, maxLength: 2 }),
  without: fc.subarray(ACTIONS, { maxLength: 1 }),
  fields: fc.array(
    fc.record({
      access: fc.constantFrom("edit", "read", "mask", "hide"),
      subjects: some(["phone", "amount", "vin", "files", "parties"]),
      when,
    }),
    { maxLength: 3 },
  ),
});
const state = fc.record({
  line: fc.constantFrom(null, ...VALUES.line),
  jurisdiction: fc.constantFrom(null, ...VALUES.jurisdiction),
  status: fc.constantFrom(...VALUES.status),
  holder: fc.constantFrom("nobody", "them", "another"),
  task: fc.boolean(),
  filed: fc.boolean(),
  pass: fc.constantFrom(null, null, "claim.inspect", "claim.edit"),
  unmask: fc.boolean(),
});

describe("the one decision", () => {
  const app = sharedApp();

  it("is the same in SQL, on one claim, in see-as and in what the member really gets", async () => {
    const admin = await app.workspace();
    const ids = [];
    for (const n of [0, 1, 2, 3]) ids.push((await admin.report(unrelatedNotice(n))).id);
    await setRoles(admin, [{ key: "base" }, { key: "made" }]);
    const member = await admin.as("made");
    const seen = new Set();

    const agrees = async (base, made, states) => {
      await setRoles(admin, [{ key: "base", ...base }, { key: "made", inherits: ["base"], ...made }]);
      await app.idle();
      await app.query("DELETE FROM access_requests");
      for (const [at, { line, jurisdiction, status, holder, task, filed, pass, unmask }] of states.entries()) {
        await app.query(
          "UPDATE claims SET line = ?, jurisdiction = ?, status = ?, assignee_id = ?, filed_by = ? WHERE id = ?",
          ...[
            line,
            jurisdiction,
            status,
            { nobody: null, them: member.id, another: admin.id }[holder],
            filed ? member.id : admin.id,
            ids[at],
          ],
        );
        await app.query("UPDATE tasks SET assignee_id = ? WHERE claim_id = ?", task ? member.id : null, ids[at]);
        await app.query(
          `INSERT INTO access_requests (id, tenant_id, member_id, permission, claim_id, unmask, purpose, reason, minutes, state, created_at, ends_at)
          SELECT id, tenant_id, ?, ?2, id, ?, '', '', 1, 'active', '', '9999' FROM claims WHERE id = ? AND ?2 IS NOT NULL`,
          ...[member.id, pass, unmask, ids[at]],
        );
      }

      const ctx = await contextForKey(app.platform, member.key);
      const ties = await Promise.all((await ctx.db.sql.select().from(claims)).map((claim) => loadTies(ctx, claim)));
      const same = async (where, holds, what) =>
        assert.deepEqual(
          (await ctx.db.sql.select({ id: claims.id }).from(claims).where(where)).map(({ id }) => id).sort(),
          ties.filter(holds).map(({ id }) => id).sort(),
          what,
        );
      for (const action of ACTIONS) {
        await same(claimsInReach(ctx, action), (claim) => allows(ctx.actor, action, claim), action);
      }
      for (const subject of SUBJECTS) {
        await same(claimsShowing(ctx, subject), (claim) => isShown(accessTo(ctx.actor, subject, claim)), subject);
        await same(claimsEditing(ctx, subject), (claim) => accessTo(ctx.actor, subject, claim) === "edit", subject);
      }

      const listed = (await member.call("GET", "/claims")).body.data ?? [];
      for (const id of ids) {
        const [real, sight] = [
          await member.call("GET", `/claims/${id}`),
          await admin.ok("POST", `/claims/${id}/see-as`, { memberId: member.id }),
        ];
        assert.deepEqual(sight.claim, real.status === 200 ? real.body : null);
        assert.deepEqual(listed.find((claim) => claim.id === id) ?? null, sight.claim);
        if (!sight.claim) assert.equal(sight.actions[0].reason, real.body.detail);
        for (const outcome of [real.status, ...Object.values(real.body.limits ?? {})]) seen.add(outcome);
      }
    };
    await fc.assert(fc.asyncProperty(role, role, fc.array(state, { minLength: 4, maxLength: 4 }), agrees), {
      seed: 7,
      numRuns: 40,
      endOnFailure: true,
    });
    assert.deepEqual([...seen].sort(), [200, 403, "hide", "mask", "read"]);
  });
});
