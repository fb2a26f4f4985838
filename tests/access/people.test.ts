import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { resetPassword } from "../../services/access/accounts.ts";
import { acceptInvitation, openInvitation } from "../../services/access/invitations.ts";
import { notice } from "../fixtures/reports.ts";
import { PASSWORD, sharedApp } from "../harness/app.ts";

const tokenOf = ({ url }) => url.split("/").at(-1);

describe("people, links and keys", () => {
  const app = sharedApp();
  const signIn = (email, password, client = "test") => app.platform.identity.signIn({ email, password }, client);

  it("lets an invitation be used once, even in a race", async () => {
    const api = await app.workspace();
    const token = tokenOf(await api.ok("POST", "/invitations", { email: " New@Insurer.example", role: "manager" }));
    const join = () =>
      acceptInvitation(app.platform, token, { name: "New", email: "new@insurer.example", password: PASSWORD });
    const outcomes = await Promise.allSettled([join(), join()]);
    assert.deepEqual(outcomes.map(({ reason }) => reason?.code).sort(), ["link_expired", undefined]);
    assert.deepEqual((await api.get("/members?kind=person")).data.map(({ role }) => role), ["manager"]);
    assert.equal((await api.call("POST", "/invitations", { email: "new@insurer.example", role: "admin" })).status, 409);
  });

  it("ends an invitation when it is withdrawn, replaced or a week old", async () => {
    const api = await app.workspace();
    const invite = (name) => api.ok("POST", "/invitations", { email: `${name}@insurer.example`, role: "adjuster" });
    const [withdrawn, replaced, old] = [await invite("a"), await invite("b"), await invite("b")];
    await api.ok("DELETE", `/invitations/${withdrawn.id}`);
    for (const link of [withdrawn, replaced]) {
      await assert.rejects(openInvitation(app.platform, tokenOf(link)), { code: "link_expired" });
    }
    assert.equal((await openInvitation(app.platform, tokenOf(old))).link.scope.email, "b@insurer.example");
    app.clock.skip(7 * 86_400_000);
    await assert.rejects(openInvitation(app.platform, tokenOf(old)), { code: "link_expired" });
  });

  it("shuts out a revoked key or a removed person at once, and hands on their claims", async () => {
    const api = await app.workspace();
    const [key, leaver] = [await api.as("adjuster"), await api.person("adjuster", "A leaver")];
    const { id } = await api.report(notice());
    const stayer = await api.person("adjuster", "B stayer");
    for (const member of [key, leaver]) {
      await api.ok("PATCH", `/members/${member.id}`, { active: false });
      assert.equal((await member.call("GET", "/claims")).status, 401);
    }
    assert.equal((await api.call("PATCH", `/members/${key.id}`, { active: true })).status, 409);
    const claim = await api.claimWhen(id, ({ assignee }) => assignee?.id === stayer.id);
    assert.ok(claim.tasks.every(({ assignee }) => assignee.id === stayer.id));
  });

  it("keeps the last admin, even when two step down at once", async () => {
    const api = await app.workspace();
    const admins = [await api.person("admin"), await api.person("admin")];
    const answers = await Promise.all(admins.map(({ id }) => api.call("PATCH", `/members/${id}`, { role: "auditor" })));
    assert.deepEqual(answers.map(({ body }) => body.code).sort(), ["last_admin", undefined]);
  });

  it("resets a password by link, and ends the old sessions", async () => {
    const api = await app.workspace();
    const person = await api.person("adjuster");
    const token = tokenOf(await api.ok("POST", `/members/${person.id}/password-link`));
    await resetPassword(app.platform, token, "another long password");
    assert.equal((await person.call("GET", "/me")).status, 401);
    await assert.rejects(signIn(person.email, PASSWORD), { code: "wrong_credentials" });
    assert.match((await signIn(person.email, "another long password")).cookies[0], /HttpOnly/);
    await assert.rejects(resetPassword(app.platform, token, PASSWORD), { code: "link_expired" });
  });

  it("does not let one workspace's admin reset a password that opens another", async () => {
    const [home, other] = [await app.workspace(), await app.workspace()];
    const person = await home.person("admin");
    const token = tokenOf(await other.ok("POST", "/invitations", { email: person.email, role: "auditor" }));
    await acceptInvitation(app.platform, token, (await openInvitation(app.platform, token)).user);
    const [{ id }] = (await other.get("/members?kind=person")).data;
    assert.equal((await other.call("POST", `/members/${id}/password-link`)).status, 403);
  });

  it("slows down guessing, without locking the person out elsewhere", async () => {
    const { email } = await (await app.workspace()).person("adjuster");
    for (let guess = 0; guess < 10; guess++) {
      await assert.rejects(signIn(email, "wrong", "cafe"), { code: "wrong_credentials" });
    }
    await assert.rejects(signIn(email, PASSWORD, "cafe"), { code: "too_many_requests" });
    assert.ok(await signIn(email, PASSWORD, "office"));
    app.clock.skip(15 * 60_000);
    assert.ok(await signIn(email, PASSWORD, "cafe"));
  });

  it("refuses a change that another site sends with the session's cookie", async () => {
    const admin = await (await app.workspace()).person("admin");
    const make = (site) => admin.call("POST", "/keys", { name: "Key", role: "admin" }, { "Sec-Fetch-Site": site });
    assert.deepEqual([(await make("cross-site")).status, (await make("same-origin")).status], [403, 201]);
  });
});
