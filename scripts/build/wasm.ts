import { Buffer } from "node:buffer";
import type { BuildStep } from "./step.ts";

const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--use", "abort=", "--noAssert"];

/** Compiles the kernels and inlines them in a module, so that every runtime loads them without I/O. */
export const wasmStep: BuildStep = {
  name: "wasm",
  inputs: ["wasm/assembly", "scripts/build/wasm.ts", "node_modules/assemblyscript/package.json"],
  outputs: ["wasm/build/binary.ts"],
  async run(): Promise<void> {
    const { default: asc } = await import("assemblyscript/asc");
    const { error, stderr } = await asc.main(["wasm/assembly/index.ts", "-o", "wasm/build/core.wasm", ...FLAGS]);
    if (error) throw new Error(`The WebAssembly core did not compile:\n${stderr.toString()}`);
    const base64 = Buffer.from(await Deno.readFile("wasm/build/core.wasm")).toString("base64");
    await Deno.writeTextFile("wasm/build/binary.ts", `export const CORE_BASE64: string = "${base64}";\n`);
  },
};
