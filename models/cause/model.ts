import type { CauseModel } from "../../domain/facts/find/cause-odds.ts";
import { causeModelOf } from "./classify.ts";
import weights from "./weights.json" with { type: "json" };

/** The shipped cause-of-loss model. README.md is its card. */
export const causeModel: CauseModel = causeModelOf(weights);
