import assert from "node:assert/strict";
import { after, before } from "node:test";
import { openApp } from "../../main.ts";
import { acceptInvitation } from "../../services/access/invitations.ts";
import { createKeyForSlug } from "../../services/access/keys.ts";
import { apiClient, eventually, PASSWORD } from "./client.ts";

export { PASSWORD };

/** A whole app in a temporary folder, called without a port. `clock.skip` moves its time on. */
export async function startApp({ jobs = true, config, ...parts } = {}) {
  const dataFolder = await Deno.makeTempDir({ prefix: "claimflow-test-" });
  const faults = [];
  let offset = 0;
  const app = await openApp({ host: "127.0.0.1", port: 0, dataFolder, readers: 1, ...config }, {
    now: () => new Date(Date.now() + offset),
    report: (what, error) => faults.push(`${what}: ${error?.cause?.stack ?? error?.stack ?? error}`),
    ...parts,
  });
  if (jobs) app.startJobs();
  const send = (path, init) => app.http.request(path, init);
  const query = async (sql, ...args) => (await app.platform.db.sql.$client.execute({ sql, args })).rows;

  async function keyIn(slug, role) {
    const client = apiClient(send, await createKeyForSlug(app.platform, slug, { name: `${role} key`, role }));
    return { ...client, id: (await client.get("/me")).id };
  }

  /** A person who joined by invitation, calling the API with their session's cookie. */
  async function personIn(admin, role, name) {
    const email = `${crypto.randomUUID()}@insurer.example`;
    const { url } = await admin.ok("POST", "/invitations", { email, role });
    await acceptInvitation(app.platform, url.split("/").at(-1), { name, email, password: PASSWORD });
    const { cookies } = await app.platform.identity.signIn({ email, password: PASSWORD }, "test");
    const session = {
      Cookie: cookies.map((cookie) => cookie.split(";")[0]).join("; "),
      "Sec-Fetch-Site": "same-origin",
    };
    const client = apiClient((path, { headers: { Authorization: _, ...headers }, ...init }) =>
      send(path, { ...init, headers: { ...session, ...headers } })
    );
    return { ...client, email, id: (await client.get("/me")).id };
  }

  return {
    ...app,
    send,
    query,
    faults,
    dataFolder,
    clock: { skip: (ms) => (offset += ms) },
    idle: () =>
      eventually(async () => {
        const soon = new Date(Date.now() + offset + 600_000).toISOString();
        return (await query("SELECT 1 FROM jobs WHERE available_at < ?", soon)).length === 0;
      }, "the jobs"),
    /** A new workspace: its admin's key, and ways to add others. */
    async workspace() {
      const slug = crypto.randomUUID();
      const admin = await keyIn(slug, "admin");
      return {
        ...admin,
        slug,
        as: (role) => keyIn(slug, role),
        person: (role, name = role) => personIn(admin, role, name),
      };
    },
    async close() {
      await app.close();
      await Deno.remove(dataFolder, { recursive: true });
      assert.deepEqual(faults, [], "the app reported faults of its own");
    },
  };
}

/** One app for a whole `describe`. Each test makes a workspace of its own in it. */
export function sharedApp(options) {
  const app = {};
  before(async () => Object.assign(app, await startApp(options)));
  after(() => app.close());
  return app;
}
