import { Buffer } from "node:buffer";
import type { BuildStep } from "./step.ts";

const FLAGS = ["-O3", "--enable", "simd", "--runtime", "stub", "--use", "abort=", "--noAssert"];

/** The names and arities of the compiled functions as a type, so that the checker sees what was really built. */
function declareKernels(binary: Uint8Array<ArrayBuffer>): string {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary));
  const methods = Object.entries(exports).flatMap(([name, kernel]) => {
    if (typeof kernel !== "function") return [];
    return `  ${name}(${Array.from({ length: kernel.length }, (_, at) => `p${at}: number`).join(", ")}): number;\n`;
  });
  return `export type Kernels = {\n${methods.join("")}};\n`;
}

/** Compiles the kernels and inlines them in a module, so that every runtime loads them without I/O. */
export const wasmStep: BuildStep = {
  name: "wasm",
  inputs: ["wasm/assembly", "scripts/build/wasm.ts", "node_modules/assemblyscript/package.json"],
  outputs: ["wasm/build/binary.ts"],
  async run(): Promise<void> {
    const { default: asc } = await import("assemblyscript/asc");
    const { error, stderr } = await asc.main(["wasm/assembly/index.ts", "-o", "wasm/build/core.wasm", ...FLAGS]);
    if (error) throw new Error(`The WebAssembly core did not compile:\n${stderr.toString()}`);
    const binary = await Deno.readFile("wasm/build/core.wasm");
    const inlined = `export const CORE_BASE64: string = "${Buffer.from(binary).toString("base64")}";\n`;
    await Deno.writeTextFile("wasm/build/binary.ts", inlined + declareKernels(binary));
  },
};
