import axe from "axe-core";
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { chromium } from "playwright-core";
import { findChromium } from "../../scripts/find-chromium.ts";
import { PASSWORD } from "./client.ts";

export const ADMIN = "admin@insurer.example";
export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true, isMobile: true };

export function launchOptions(...args) {
  const executablePath = findChromium();
  assert.ok(executablePath, "No Chromium was found. Run the tests with `npm test`, which installs one.");
  return { executablePath, args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", ...args] };
}

export const launchBrowser = () => chromium.launch(launchOptions());

/** Collects a page's uncaught errors and blocked scripts, for a test to assert that there were none. */
export function watchErrors(page, errors = []) {
  page.setDefaultTimeout(Number(Deno.env.get("PATIENCE_MS") ?? 60_000));
  page.errors = errors;
  page.on("pageerror", (error) => page.errors.push(error.message));
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && page.errors.push(message.text()));
  return page;
}

export async function newPage(browser, server, options = {}) {
  const context = await browser.newContext({ baseURL: server.url, viewport: { width: 1360, height: 860 }, ...options });
  return watchErrors(await context.newPage());
}

/** Goes through the set-up link. The workspace's slug is `example-mutual`. */
export async function setUp(page, server, { sample }) {
  await page.goto(await server.setupLink());
  await page.getByLabel("Your name").fill("First Admin");
  await page.getByLabel("Email").fill(ADMIN);
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByLabel("Company").fill("Example Mutual");
  await page.getByLabel("Also make a sample workspace").setChecked(sample);
  await page.getByRole("button", { name: "Create workspace" }).click();
  await page.waitForURL("**/claims");
}

export async function signIn(page, email = ADMIN, password = PASSWORD) {
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
}

/** Resolves once every island on the page is interactive. */
export async function hydrated(page) {
  await page.waitForLoadState();
  await page.waitForFunction(() => [...document.querySelectorAll("honox-island")].every((root) => root.__k));
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done, 50))));
}

/** Drags files from outside the browser and drops them on the page. */
export async function dropFiles(page, files) {
  await hydrated(page);
  const encoded = Object.entries(files).map(([name, bytes]) => [name, Buffer.from(bytes).toString("base64")]);
  const dataTransfer = await page.evaluateHandle((files) => {
    const held = new DataTransfer();
    for (const [name, text] of files) {
      held.items.add(new File([Uint8Array.from(atob(text), (c) => c.charCodeAt(0))], name));
    }
    return held;
  }, encoded);
  for (const type of ["dragover", "drop"]) await page.dispatchEvent("main", type, { dataTransfer });
}

/** Fails on any serious or critical WCAG 2.2 AA fault, and on a page wider than its window. */
export async function assertAccessible(page) {
  await page.waitForLoadState();
  await page.evaluate(axe.source);
  const faults = await page.evaluate(async () => {
    const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
    const { violations } = await globalThis.axe.run({ runOnly: tags });
    return violations.filter(({ impact }) => impact === "serious" || impact === "critical").flatMap(({ id, nodes }) =>
      // A box is as large as the print under it. WCAG 2.5.8 allows that, as each has a full-size twin in the list of facts.
      nodes.filter(({ html }) => id !== "target-size" || !html.includes('class="box"')).map(({ html }) =>
        `${id}: ${html}`
      )
    );
  });
  assert.deepEqual(faults, [], page.url());
  const overflow = await page.evaluate(() =>
    document.documentElement.scrollWidth - document.documentElement.clientWidth
  );
  assert.ok(overflow <= 0, `${page.url()} scrolls sideways by ${overflow} px`);
}

/** Keeps a picture of the page in `SCREENSHOTS`, if that names a folder. */
export async function picture(page, name) {
  if (Deno.env.has("SCREENSHOTS")) await page.screenshot({ path: `${Deno.env.get("SCREENSHOTS")}/${name}.png` });
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
export const sees = (page, text) => page.getByText(text).first().waitFor();
export const visit = (page, path) => page.goto(path).then(() => hydrated(page));
export const check = (page, name) => assertAccessible(page).then(() => picture(page, name));

export async function fill(page, answers) {
  for (const [label, text] of Object.entries(answers)) await page.getByLabel(label).first().fill(text);
}
