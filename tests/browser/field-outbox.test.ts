import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { randomBytes } from "node:crypto";
import { after, before, describe, it } from "node:test";
import { sha256 } from "../fixtures/items.ts";
import { cornerMarked, encoded } from "../fixtures/photos.ts";
import { notice } from "../fixtures/reports.ts";
import { assertAccessible, signIn } from "../harness/browser.ts";
import { eventually, factOf } from "../harness/client.ts";
import { asUpload, startPhone } from "../harness/phone.ts";

/** `npm run test:slow` runs this file again, with the full outbox. */
const QUICK = !Deno.env.has("FULL_OUTBOX");

describe("the outbox, on a phone with no camera", () => {
  let phone, claim;
  const evidence = async () => (await phone.office.get(`/claims/${claim.id}`)).evidence;
  const openClaim = () => phone.page.goto(`/field#/claims/${claim.id}`);
  async function note(text) {
    await openClaim();
    await phone.page.getByLabel("Note").fill(text);
    await phone.tap("Add note");
    await phone.page.getByRole("region", { name: "From this device" }).getByText(text).waitFor();
  }
  async function sent() {
    await phone.tap("Outbox");
    await phone.tap("Sync now");
    await phone.page.getByText("Everything is sent").waitFor({ timeout: 180_000 });
  }
  async function check(name) {
    await phone.picture(name);
    await assertAccessible(phone.page);
  }

  before(async () => {
    phone = await startPhone();
    const { document } = await phone.office.get("/rulesets/capture");
    await phone.office.ok("PUT", "/rulesets/capture", {
      document: {
        ...document,
        readOnDevice: false,
        warnAtItems: 100,
        consent: { ...document.consent, required: false },
      },
    });
    const [me] = (await phone.office.get("/members?kind=person")).data;
    claim = await phone.office.report(notice({ Phone: null }));
    await phone.office.ok("PATCH", `/claims/${claim.id}`, { assigneeId: me.id });
  });
  after(async () => {
    await phone.remove();
    assert.deepEqual([phone.errors, phone.server.errors()], [[], ""]);
  });

  it("holds an assigned claim offline, and offers the file picker in place of a camera", async () => {
    await phone.page.goto("/field");
    await phone.sees(/^Ready for offline/);
    await phone.sees("Nadia Brightwater");
    phone.network.mode = "down";
    await phone.page.reload();
    await phone.sees("1 still needed");
    await check("claims-held");
    await phone.tap("Nadia Brightwater");
    await phone.tap("Camera");
    await phone.sees("Choose photos instead.");
    await check("no-camera");
  });

  it("lets the adjuster choose when the desk changed the same value first", async () => {
    await openClaim();
    await phone.tap("Type Phone");
    await phone.page.getByRole("textbox", { name: "Phone" }).fill("614 555 0111");
    await phone.tap("Save");
    await phone.sees("Nothing is missing");
    await phone.office.ok("PUT", `/claims/${claim.id}/facts/phone`, { value: "614 555 0122" });
    phone.network.mode = "up";
    await phone.tap("Outbox");
    await phone.sees("has since set this to 614 555 0122");
    await check("outbox-conflict");
    await phone.tap("Keep mine");
    await phone.office.claimWhen(claim.id, (now) => factOf(now, "phone").value === "614 555 0111");
  });

  it("loses nothing to a captive portal, an expired sign-in or a pause", async () => {
    phone.network.mode = "portal";
    await note("Behind the portal");
    await phone.sees("This network wants you to log in first.");
    await check("portal");

    await phone.context.clearCookies();
    phone.network.mode = "up";
    await phone.sees("Your sign-in has expired.");
    await note("While signed out");
    await phone.tap("Outbox");
    await phone.tap("Pause");
    await phone.sees("Sending is paused.");
    await check("signed-out-paused");
    await phone.tap("Sign in");
    await signIn(phone.page);
    await phone.sees("2 to send");
    await phone.page.waitForResponse(/sync\/claims/);
    assert.equal((await evidence()).length, 1);

    await sent();
    const texts = await Promise.all(
      (await evidence()).slice(1).map(async ({ id }) =>
        (await phone.office.call("GET", `/evidence/${id}/original`)).bytes
      ),
    );
    assert.deepEqual(texts.map((bytes) => new TextDecoder().decode(bytes)), ["Behind the portal", "While signed out"]);
  });

  it("keeps a draft and the outbox through an update", async () => {
    await phone.tap("Pause");
    await note("Queued before the update");
    await phone.page.getByLabel("Note").fill("Half a thou");
    phone.network.mischief = ({ url }) => (url === "/service-worker.js" ? "\n// the next release" : undefined);
    await phone.page.evaluate(async () => void await (await navigator.serviceWorker.ready).update());
    await phone.sees("A new version is ready.");
    await check("update");
    await Promise.all([phone.page.waitForEvent("load"), phone.tap("Update")]);
    await eventually(async () => await phone.page.getByLabel("Note").inputValue() === "Half a thou");
    await sent();
    assert.equal((await evidence()).length, 4);
  });

  it("does not send a file that has rotted on the device, and sends what is behind it", async () => {
    await phone.tap("Pause");
    await openClaim();
    await phone.page.locator("input[type=file]").setInputFiles([
      asUpload("rotten.jpg", randomBytes(900)),
      asUpload("sound.jpg", randomBytes(900)),
    ]);
    await phone.sees("2 files queued");
    await phone.page.evaluate(() =>
      new Promise((resolve) => {
        indexedDB.open("claimflow").onsuccess = ({ target: { result: db } }) => {
          // Well encrypted, but the other file's bytes: only the hash can tell.
          const files = db.transaction("files", "readwrite").objectStore("files");
          const [keys, values] = [files.getAllKeys(), files.getAll()];
          values.onsuccess = () => (files.put(values.result[1], keys.result[0]).onsuccess = () => resolve(db.close()));
        };
      })
    );
    await phone.tap("Outbox");
    await phone.tap("Resume");
    await phone.sees("The copy on this device is damaged");
    await eventually(async () => (await evidence()).some(({ name }) => name === "sound.jpg"));
    assert.ok(!(await evidence()).some(({ name }) => name === "rotten.jpg"));
    await phone.tap("Delete");
    await phone.tap("Delete for good");
    await phone.sees("Everything is sent");
  });

  it("keeps the good files that were picked with an empty one, and sends them from a full device", async () => {
    await phone.tap("Pause");
    await openClaim();
    await phone.page.locator("input[type=file]").setInputFiles([
      asUpload("empty.jpg", []),
      asUpload("large.jpg", randomBytes(1_500_000)),
    ]);
    await phone.sees("empty.jpg is empty");
    await phone.tap("Outbox");
    phone.network.mode = "down";
    await phone.tap("Resume");
    await phone.sees("Offline.");
    const [devtools, origin] = [await phone.context.newCDPSession(phone.page), phone.network.url];
    await devtools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1000 });
    phone.network.mode = "up";
    await sent();
    assert.equal((await evidence()).at(-1).name, "large.jpg");
    await devtools.send("Storage.overrideQuotaForOrigin", { origin });
  });

  it("sends a format 1 record from a Background Sync with the app closed, and keeps one from a later release", async () => {
    await phone.page.goto("/policies");
    const [{ id: owner }] = (await phone.office.get("/members?kind=person")).data;
    // Written out in full and stored without the app's own code: this is the format that phones in the field hold.
    const item = {
      format: 1,
      claim: { id: claim.id },
      capturedAt: "2026-12-20T09:00:00.000-05:00",
      content: { kind: "note", text: "Left by an older release" },
    };
    const record = { format: 1, id: crypto.randomUUID(), owner, item, state: "queued", since: 1_797_775_200_000 };
    await phone.page.evaluate(async (records) => {
      const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
      const db = await done(indexedDB.open("claimflow"));
      const key = await done(db.transaction("keys").objectStore("keys").get("store"));
      for (const record of records) {
        const nonce = crypto.getRandomValues(new Uint8Array(12));
        const data = await crypto.subtle.encrypt(
          { name: "AES-GCM", iv: nonce },
          key,
          new TextEncoder().encode(JSON.stringify(record)),
        );
        await done(db.transaction("records", "readwrite").objectStore("records").add({ nonce, data }));
      }
      db.close();
    }, [{ format: 99 }, record]);

    const before = (await evidence()).length;
    const devtools = await phone.context.newCDPSession(phone.page);
    const registered = new Promise((resolve) => devtools.once("ServiceWorker.workerRegistrationUpdated", resolve));
    await devtools.send("ServiceWorker.enable");
    const [{ registrationId }] = (await registered).registrations;
    await devtools.send("ServiceWorker.dispatchSyncEvent", {
      origin: phone.network.url,
      registrationId,
      tag: "outbox",
      lastChance: false,
    });
    assert.equal((await eventually(async () => (await evidence())[before])).onDevice.capturedAt, item.capturedAt);
    await phone.page.goto("/field#/outbox");
    await phone.sees("This version cannot open 1 item.");
  });

  it("queues 150 photos and loses none, sending from the page as on an older iPhone", { skip: QUICK }, async () => {
    const picture = encoded(cornerMarked(96, 72), ".jpg");
    const photos = Array.from(
      { length: 150 },
      (_, at) => asUpload(`photo-${at}.jpg`, Buffer.concat([picture, randomBytes(40_000)])),
    );
    phone.network.mode = "down";
    await openClaim();
    await phone.page.locator("input[type=file]").setInputFiles(photos);
    await phone.sees("150 files queued");
    await phone.close();

    await phone.open();
    await phone.context.addInitScript(() =>
      delete ServiceWorkerRegistration.prototype.sync && delete Map.groupBy && delete Object.groupBy
    );
    await phone.page.goto("/field#/outbox");
    await phone.sees("150 items are only on this device.");
    await phone.picture("outbox-full");
    await phone.page.evaluate(async () => void await (await navigator.serviceWorker.ready).unregister());
    phone.network.log.length = 0;
    phone.network.mode = "up";
    await sent();

    const arrived = (await evidence()).filter(({ name }) => name.startsWith("photo-"));
    assert.deepEqual(
      arrived.map(({ name, sha256 }) => [name, sha256]),
      photos.map(({ name, buffer }) => [name, sha256(buffer)]),
    );
    assert.ok(
      phone.network.log.some(({ method, headers }) => method === "PATCH" && headers.referer.endsWith("/field")),
    );
    assert.equal((await phone.storage()).files, 0);
  });

  it("shows one person's claims to nobody who signs in after them, even with no signal", async () => {
    await phone.page.evaluate(() => void (document.cookie = "claimflow.person=another; path=/"));
    phone.network.mode = "down";
    await phone.tap("Sync now");
    await phone.sees("It needs a connection the first time");
    phone.network.mode = "up";
  });

  it("removes the claims on signing out", async () => {
    await phone.tap("Device");
    await check("device");
    await phone.tap("Sign out");
    await phone.sees("Sign in once");
    assert.equal(await phone.page.getByText("Nadia").count(), 0);
  });
});
