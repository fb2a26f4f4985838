import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";

export const PASSWORD = "a long enough password";

/** Polls until `probe` gives something truthy, and returns it. */
export async function eventually(probe, what = "the condition", seconds = 90) {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(40)) {
    const found = await probe();
    if (found) return found;
  }
  assert.fail(`Timed out waiting for ${what}`);
}

export function reportForm({ message, files = {}, ...fields }) {
  const form = new FormData();
  if (message !== undefined) form.append("message", message);
  for (const [name, value] of Object.entries(fields)) form.append(name, value);
  for (const [name, bytes] of Object.entries(files)) form.append("files", new Blob([bytes]), name);
  return form;
}

/** A caller of the API with one key. `send` is `fetch`, or an app's own handler. */
export function apiClient(send, key) {
  async function call(method, path, body, headers = {}) {
    const json = body !== undefined && !(body instanceof FormData || body instanceof Uint8Array);
    const response = await send(`/api/v1${path}`, {
      method,
      headers: { Authorization: `Bearer ${key}`, ...(json && { "Content-Type": "application/json" }), ...headers },
      body: json ? JSON.stringify(body) : body,
    });
    const bytes = new Uint8Array(await response.arrayBuffer());
    const isJson = /^application\/(problem\+)?json/.test(response.headers.get("Content-Type") ?? "");
    const text = isJson ? new TextDecoder().decode(bytes) : undefined;
    return { status: response.status, headers: response.headers, bytes, text, body: text && JSON.parse(text) };
  }

  async function ok(...request) {
    const { status, body, text } = await call(...request);
    assert.ok(status < 300, `${request[0]} ${request[1]} gave ${status}: ${text}`);
    return body;
  }

  return {
    key,
    call,
    ok,
    get: (path) => ok("GET", path),
    /** Reports a loss, and waits until it is read and routed. */
    async report(report) {
      const form = reportForm(typeof report === "string" ? { message: report } : report);
      const { status, body, text } = await call("POST", "/intake", form, { Prefer: "wait=120" });
      assert.equal(status, 201, text);
      return body;
    },
    claimWhen: (id, test) =>
      eventually(async () => {
        const claim = await ok("GET", `/claims/${id}`);
        return test(claim) && claim;
      }, `claim ${id} to satisfy ${test}`),
  };
}

export const factOf = (claim, field) => claim.facts.find((fact) => fact.field === field);
export const valuesOf = (claim) => Object.fromEntries(claim.facts.map(({ field, value }) => [field, value]));
/** The open tasks that reading and routing made. */
export const openTasks = (claim) => claim.tasks.filter(({ status, kind }) => status === "open" && kind !== "workflow");
export const openSteps = (claim) => claim.tasks.filter(({ status, kind }) => status === "open" && kind === "workflow");
