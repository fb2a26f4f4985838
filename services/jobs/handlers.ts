import type { JobKind } from "../../domain/work/jobs.ts";
import { expirePass } from "../access/passes.ts";
import { giveUpLookup, lookUpPlate } from "../capture/plate-lookup.ts";
import { crosscheckClaim, reassessClaim, reassessClaims, rematchPolicy } from "../claims/reassess.ts";
import type { Context } from "../context.ts";
import { purgeBytes } from "../evidence/delete.ts";
import { drawPreviews } from "../evidence/previews.ts";
import { giveUpReading, readEvidence } from "../evidence/read.ts";
import { giveUpImport } from "../imports/imports.ts";
import { runImport } from "../imports/run.ts";
import { surveyImport } from "../imports/survey.ts";
import { giveUpLlm, readWithLlm } from "../llm/read.ts";
import { deliverMessage, giveUpMessage } from "../messaging/deliver.ts";
import { fileText, fileTextAnyway } from "../messaging/receive-text.ts";
import { expireConsent, remindOfConsent } from "../privacy/consents.ts";
import { finishErasure, runErasure } from "../privacy/erasures.ts";
import { geocodeClaim, giveUpGeocoding } from "../seals/pin.ts";
import { timestampSeal } from "../seals/timestamps.ts";

/** A job can run more than once, after a crash or a lost lease, so `run` must be safe to repeat. */
export interface JobHandler {
  run(ctx: Context, subject: string, stopping: AbortSignal): Promise<void>;
  /** Called when the last attempt has failed. */
  giveUp?(ctx: Context, subject: string): Promise<void>;
}

export const HANDLERS: Record<JobKind, JobHandler> = {
  "evidence.read": { run: readEvidence, giveUp: giveUpReading },
  "evidence.preview": { run: drawPreviews },
  "evidence.llm": { run: readWithLlm, giveUp: giveUpLlm },
  "plate.lookup": { run: lookUpPlate, giveUp: giveUpLookup },
  "seal.timestamp": { run: timestampSeal },
  "claim.geocode": { run: geocodeClaim, giveUp: giveUpGeocoding },
  "evidence.purge": { run: (ctx, sha256) => purgeBytes(ctx, sha256) },
  "pass.expire": { run: expirePass },
  "consent.remind": { run: remindOfConsent },
  "consent.expire": { run: expireConsent },
  "erasure.run": { run: runErasure },
  "evidence.shred": { run: (ctx, sha256) => purgeBytes(ctx, sha256, 0) },
  "erasure.finish": { run: finishErasure },
  "message.send": { run: deliverMessage, giveUp: giveUpMessage },
  "event.send": { run: deliverMessage, giveUp: giveUpMessage },
  "message.file": { run: fileText, giveUp: fileTextAnyway },
  "import.survey": { run: surveyImport, giveUp: giveUpImport },
  "import.run": { run: runImport, giveUp: giveUpImport },
  "claim.crosscheck": { run: crosscheckClaim },
  "claim.reassess": { run: reassessClaim },
  "policy.rematch": { run: rematchPolicy },
  "workspace.reassess": { run: (ctx) => reassessClaims(ctx) },
};
