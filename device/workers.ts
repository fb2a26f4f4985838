import { type Remote, wrap } from "comlink";
import type { DeviceReader } from "../workers/device.ts";
import type { Meter } from "../workers/meter.ts";

export type Reader = Remote<DeviceReader>;

export interface Workers {
  reader(): Reader;
  meter(): Remote<Meter>;
}

/** The page's two workers, each started when it is first needed. */
export function createWorkers(): Workers {
  let reader: Reader | undefined;
  let meter: Remote<Meter> | undefined;
  return {
    reader: () => reader ??= wrap(new Worker(new URL("../workers/device.ts", import.meta.url), { type: "module" })),
    meter: () => meter ??= wrap(new Worker(new URL("../workers/meter.ts", import.meta.url), { type: "module" })),
  };
}
