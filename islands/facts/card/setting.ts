import type { Thresholds } from "../../../domain/facts/thresholds.ts";
import type { Regional } from "../../../domain/format.ts";

/** What a page tells its fact cards about the workspace. */
export interface FactSetting {
  region: Regional;
  thresholds: Thresholds;
  today: string;
  mayLowerLevel: boolean;
}
