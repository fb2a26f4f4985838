import { Buffer } from "node:buffer";
import { chromium } from "playwright-core";
import { launchOptions, PHONE, picture, setUp, watchErrors } from "./browser.ts";
import { startNetwork } from "./network.ts";
import { startServer } from "./server.ts";

/**
 * A server, a bad network, and a phone on it whose storage outlives the browser. `frames` are the JPEGs that its
 * camera shows, over and over; without them it has no camera.
 */
export async function startPhone(frames) {
  const server = await startServer();
  const network = await startNetwork(server.url);
  const folder = await Deno.makeTempDir({ prefix: "claimflow-phone-" });
  const phone = {
    server,
    network,
    errors: [],
    async open(shown = frames) {
      if (shown) await Deno.writeFile(`${folder}/camera.mjpeg`, Buffer.concat(shown));
      const camera = [
        "--use-fake-ui-for-media-stream",
        "--use-fake-device-for-media-stream",
        `--use-file-for-fake-video-capture=${folder}/camera.mjpeg`,
      ];
      const options = { ...launchOptions(...(shown ? camera : [])), ...PHONE, baseURL: network.url };
      phone.context = await chromium.launchPersistentContext(`${folder}/profile`, options);
      phone.page = watchErrors(phone.context.pages()[0], phone.errors);
      return phone.page;
    },
    close: () => phone.context.close(),
    async remove() {
      await phone.close();
      network.close();
      await Promise.all([server.remove(), Deno.remove(folder, { recursive: true })]);
    },
    tap: (name) =>
      phone.page.getByRole("button", { name, exact: true }).or(phone.page.getByRole("link", { name })).first().click(),
    sees: (text) => phone.page.getByText(text).first().waitFor(),
    picture: (name) => picture(phone.page, name),
    /** How many files the device still holds, and whether any stored byte spells `text`. */
    storage: (text = "") =>
      phone.page.evaluate(async (text) => {
        const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
        const db = await done(indexedDB.open("claimflow"));
        const [files, ...rest] = await Promise.all(
          ["files", "records", "documents"].map((name) => done(db.transaction(name).objectStore(name).getAll())),
        );
        db.close();
        return {
          files: files.length,
          readable: [files, ...rest].flat().some(({ data }) => new TextDecoder().decode(data).includes(text)),
        };
      }, text),
  };
  const link = (await server.setupLink()).replace(server.url, network.url);
  await setUp(await phone.open(), { setupLink: () => link }, { sample: false });
  return Object.assign(phone, { office: await server.keyFor("example-mutual", "admin") });
}

export const asUpload = (name, bytes) => ({ name, mimeType: "image/jpeg", buffer: Buffer.from(bytes) });
