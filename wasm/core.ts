import { CORE_BASE64 } from "./build/binary.ts";

/** What `assembly/index.ts` exports. Pointers are byte offsets into `memory`. */
export interface Core {
  memory: WebAssembly.Memory;
  vinBuffer(): number;
  vinCheckDigit(): number;
}

let instance: Core | undefined;

/** The compiled kernels. They keep nothing between calls, so one instance serves a whole thread. */
export function core(): Core {
  instance ??= new WebAssembly.Instance(
    new WebAssembly.Module(Uint8Array.from(atob(CORE_BASE64), (char) => char.charCodeAt(0))),
  ).exports as unknown as Core;
  return instance;
}
