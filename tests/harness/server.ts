import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import process from "node:process";
import { promisify } from "node:util";
import { shippedPath } from "../../paths.ts";
import { apiClient, eventually, PASSWORD } from "./client.ts";

const LAUNCHER = shippedPath("bin/claimflow.js");

/** Runs the built command line, as a user does. */
export function claimflow(dataFolder, ...args) {
  return promisify(execFile)("node", [LAUNCHER, ...args], {
    env: { ...process.env, CLAIMFLOW_DATA: dataFolder },
    timeout: 60_000,
  });
}

/** The built server as a process of its own, on a free port. */
export async function startServer(dataFolder, settings = {}) {
  dataFolder ??= await Deno.makeTempDir({ prefix: "claimflow-test-" });
  // A service that the developer has set up must never be sent a test's files or mail.
  settings = { CLAIMFLOW_LLM_PROVIDER: "", CLAIMFLOW_SMTP_URL: "", CLAIMFLOW_MAILBOX_PORT: "", ...settings };
  const env = { ...process.env, CLAIMFLOW_DATA: dataFolder, PORT: "0", CLAIMFLOW_READERS: "1", ...settings };
  const child = spawn(Deno.execPath(), [
    "run",
    "-A",
    "--unstable-no-legacy-abort",
    shippedPath("dist/server/main.js"),
    "serve",
  ], {
    env,
  });
  const exited = once(child, "exit");
  let [output, errors] = ["", ""];
  child.stdout.on("data", (text) => (output += text));
  child.stderr.on("data", (text) => (errors += text));
  const [, url] = await eventually(() => {
    if (child.exitCode !== null) throw new Error(`The server did not start: ${errors}`);
    return output.match(/running at (\S+)\n/);
  }, "the server");

  return {
    url,
    dataFolder,
    output: () => output,
    errors: () => errors,
    setupLink: async () => (await eventually(() => output.match(/(\S+\/setup\/\w+)\n/), "the set-up link"))[1],
    client: (key) => apiClient((path, init) => fetch(url + path, init), key),
    async keyFor(tenant, role) {
      return this.client(
        (await claimflow(dataFolder, "key", "create", "--tenant", tenant, "--role", role)).stdout.trim(),
      );
    },
    /** A person who joins by invitation, and whose cookie opens pages and the API. */
    async personIn(admin, role) {
      const email = `${role}-${crypto.randomUUID()}@insurer.example`;
      const open = (path, { headers: { Authorization: _, ...headers } = {}, ...init } = {}) =>
        fetch(new URL(path, url), {
          ...init,
          redirect: "manual",
          headers: { ...headers, Cookie: cookie, "Sec-Fetch-Site": "same-origin" },
        });
      let cookie = "";
      const body = new URLSearchParams({ name: role, password: PASSWORD });
      const joined = await open((await admin.ok("POST", "/invitations", { email, role })).url, {
        method: "POST",
        body,
      });
      cookie = joined.headers.getSetCookie().map((one) => one.split(";")[0]).join("; ");
      const client = apiClient(open);
      return { ...client, open, cookie, id: (await client.get("/me")).id };
    },
    async stop(signal = "SIGTERM") {
      if (child.exitCode === null && child.signalCode === null) Deno.kill(child.pid, signal);
      return (await exited)[0];
    },
    async remove() {
      await this.stop();
      await Deno.remove(dataFolder, { recursive: true });
    },
  };
}
