import type { PlateProviderSettings } from "../../config.ts";

export interface Plate {
  plate: string;
  /** The state, province or country that issued it. */
  region: string;
}

/** A service that knows which vehicle carries a plate. It gives nothing if it has no record, and throws if it is down. */
export type PlateProvider = (plate: Plate) => Promise<string | undefined>;

const TIMEOUT_MS = 8000;

function valueAt(json: unknown, [key, ...rest]: string[]): unknown {
  if (key === undefined) return json;
  return typeof json === "object" && json !== null ? valueAt(Reflect.get(json, key), rest) : undefined;
}

/** Any provider that answers a GET with JSON. Errors name no plate, address or key, since they are logged. */
export function createPlateProvider({ url, header, vinPath }: PlateProviderSettings): PlateProvider {
  return async ({ plate, region }) => {
    // Only letters and digits go into the address, so a plate cannot change its path or its query.
    const encode = (text: string): string => encodeURIComponent(text.replace(/[^\p{L}\p{N}]/gu, "").toUpperCase());
    const response = await fetch(url.replaceAll("{plate}", encode(plate)).replaceAll("{region}", encode(region)), {
      headers: [["Accept", "application/json"], ...(header ? [header] : [])],
      redirect: "error",
      signal: AbortSignal.timeout(TIMEOUT_MS),
    }).catch(() => Promise.reject(new Error("The plate lookup provider could not be reached.")));
    if (!response.ok) {
      await response.body?.cancel();
      if (response.status === 404) return undefined;
      throw new Error(`The plate lookup provider answered ${response.status}.`);
    }
    const json = await response.json().catch(() =>
      Promise.reject(new Error("The plate lookup provider did not answer with JSON."))
    );
    const vin = valueAt(json, vinPath.split("."));
    return typeof vin === "string" ? vin.trim().toUpperCase() : undefined;
  };
}
