import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { VEHICLE_TABLES_FILE, type VehicleTables } from "../../readers/vehicle/tables.ts";
import type { BuildStep } from "./step.ts";

const FILES = {
  detector: "models/ocr/detector.onnx",
  recognizer: "models/ocr/recognizer.onnx",
  quickDetector: "models/ocr/quick-detector.onnx",
  quickRecognizer: "models/ocr/quick-recognizer.onnx",
  runtime: "node_modules/onnxruntime-web/dist/ort-wasm-simd-threaded.wasm",
  barcodes: "node_modules/zxing-wasm/dist/reader/zxing_reader.wasm",
};

/** The vehicle tables without their models: a phone only needs to know which maker codes exist. */
function makerCodes(): Uint8Array {
  const { makers }: VehicleTables = JSON.parse(readFileSync(VEHICLE_TABLES_FILE, "utf8"));
  const bare = Object.entries(makers).map(([code, { light }]) => [code, { light, schemas: [] }]);
  return new TextEncoder().encode(JSON.stringify({ makers: Object.fromEntries(bare), schemas: {}, models: {} }));
}

/** What a phone downloads once in order to read offline, under names that are the files' hashes. */
export const packStep: BuildStep = {
  name: "pack",
  inputs: [...Object.values(FILES), VEHICLE_TABLES_FILE, "wasm", "device/core-check.ts", "scripts/build/pack.ts"],
  outputs: ["dist/pack/manifest.json"],
  async run(): Promise<void> {
    rmSync("dist/pack", { recursive: true, force: true });
    mkdirSync("dist/pack", { recursive: true });
    const contents = [
      ...Object.entries(FILES).map(([name, path]) => [name, readFileSync(path)] as const),
      ["makers", makerCodes()] as const,
    ];
    const files = contents.map(([name, bytes]) => {
      const sha256 = createHash("sha256").update(bytes).digest("hex");
      writeFileSync(`dist/pack/${sha256}`, bytes);
      writeFileSync(`dist/pack/${sha256}.gz`, gzipSync(bytes, { level: 4 }));
      return [name, { sha256, size: bytes.length }];
    });
    // In a process of its own, because the core that it loads did not exist when this one started.
    const code = 'import { coreFingerprint } from "./device/core-check.ts"; console.log(coreFingerprint());';
    const { stdout, success } = await new Deno.Command(Deno.execPath(), { args: ["eval", code], stderr: "inherit" })
      .output();
    if (!success) throw new Error("The core did not run.");
    const core = new TextDecoder().decode(stdout).trim();
    writeFileSync("dist/pack/manifest.json", JSON.stringify({ files: Object.fromEntries(files), core }));
  },
};
