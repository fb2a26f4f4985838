import { CORE_BASE64, type Kernels } from "./build/binary.ts";

/** What `assembly/index.ts` exports. Pointers are byte offsets into `memory`. */
export type Core = Kernels & { memory: WebAssembly.Memory };

let instance: Core | undefined;

/** `Kernels` is generated from the same binary, so only the memory is left to check. */
function isCore(exports: WebAssembly.Exports): exports is Core {
  return exports.memory instanceof WebAssembly.Memory;
}

function instantiate(): Core {
  const binary = Uint8Array.from(atob(CORE_BASE64), (char) => char.charCodeAt(0));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary));
  if (!isCore(exports)) throw new TypeError("The WebAssembly core exports no memory. Build it again.");
  return exports;
}

/** The compiled kernels. They keep nothing between calls, so one instance serves a whole thread. */
export function core(): Core {
  return instance ??= instantiate();
}
