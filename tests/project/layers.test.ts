import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { describe, it } from "node:test";
import { shippedPath } from "../../paths.ts";

/** What each folder may import, besides itself. Imports of types alone leave nothing behind, and are not counted. */
const MAY_IMPORT = {
  routes: ["services", "islands", "components", "domain", "paths.ts"],
  islands: ["components", "device", "domain"],
  components: ["domain"],
  device: ["domain", "wasm", "dist/pack/manifest.json"],
  services: ["db", "domain", "wasm", "readers/sniff.ts"],
  db: ["domain", "paths.ts"],
  readers: ["models", "wasm", "domain", "paths.ts"],
  models: ["wasm", "domain", "paths.ts"],
  domain: ["wasm"],
  wasm: [],
};
/** These run in a browser, so they use nothing of Deno or Node. */
const PORTABLE = ["domain", "components", "islands", "device", "wasm"];

function sourcesOf(folder) {
  return readdirSync(shippedPath(folder), { recursive: true }).map((name) => `${folder}/${name.replaceAll("\\", "/")}`)
    .filter((path) => /\.tsx?$/.test(path)).map((path) => ({ path, text: readFileSync(shippedPath(path), "utf8") }));
}

function importsOf({ path, text }) {
  return [...text.matchAll(/^(?:import|export) (?!type )[^;]*?from "([^"]+)"|\bimport\("([^"]+)"\)/gm)]
    .map(([, fixed, dynamic]) => fixed ?? dynamic)
    .map((name) => (name.startsWith(".") ? { file: posix.join(posix.dirname(path), name) } : { library: name }));
}

describe("the layers", () => {
  for (const [folder, allowed] of Object.entries(MAY_IMPORT)) {
    it(`${folder} imports only ${allowed.join(", ") || "itself"}`, () => {
      const sources = sourcesOf(folder);
      assert.ok(sources.length > 0);
      const strays = sources.flatMap((source) =>
        importsOf(source).filter(({ file }) =>
          file && ![folder, ...allowed].some((to) => file === to || file.startsWith(`${to}/`))
        )
          .map(({ file }) => `${source.path} -> ${file}`)
      );
      assert.deepEqual(strays, []);
    });
  }

  it("keeps Deno and Node out of what a browser runs", () => {
    const bound = PORTABLE.flatMap(sourcesOf)
      .filter((source) =>
        /\bDeno\./.test(source.text) || importsOf(source).some(({ library }) => library?.startsWith("node:"))
      );
    assert.deepEqual(bound.map(({ path }) => path), []);
  });

  it("keeps the clock and the network out of the domain", () => {
    const impure = sourcesOf("domain").filter(({ text }) =>
      /Date\.now\(|new Date\(\)|\bfetch\(|Math\.random\(/.test(text)
    );
    assert.deepEqual(impure.map(({ path }) => path), []);
  });
});
