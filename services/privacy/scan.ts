import type { EvidenceRow } from "../../db/schema/evidence.ts";
import type { MessageRow } from "../../db/schema/messaging.ts";
import { inEveryText } from "../../domain/access/scrub.ts";
import { isSubscriber } from "../../domain/messaging/terms.ts";
import { detect } from "../../domain/privacy/detect/detect.ts";
import { type Kind, kindsNamed, PROTECTED } from "../../domain/privacy/kinds.ts";
import { labelled } from "../../domain/privacy/replace.ts";
import { RetryLater } from "../../domain/work/jobs.ts";
import { loadFile } from "../claims/claim-file.ts";
import { findClaim } from "../claims/reach.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import { findEvidence } from "../evidence/access.ts";
import { notify } from "../messaging/notifications.ts";
import type { Download } from "../seals/copies.ts";
import { planFor, redactedCopy } from "./redaction.ts";
import { privacyRules } from "./rules.ts";

/** A message as it may leave, or why it may not. */
export type Scanned = { blocked: string; kinds: Kind[] } | {
  subject: string;
  body: string;
  files: Download[];
  kinds: Kind[];
};

/** The outbound scan. A person's “redact and send” turns each block into a redaction, and so does an event, which must not be lost. */
export async function scan(ctx: Context, message: MessageRow): Promise<Scanned> {
  const [{ outbound }, lenient] = [await privacyRules(ctx), message.redact || isSubscriber(message.channel)];
  const kinds = PROTECTED.filter((kind) => outbound[kind] !== "allow");
  const rows = (await Promise.all(message.attachments.map((id) => findEvidence(ctx, id)))).filter((row) =>
    row !== undefined
  );
  if (rows.some(({ state }) => state === "pending")) throw new RetryLater("An attachment is still being read.", 1000);
  const isChecked = ({ state, kind }: EvidenceRow): boolean =>
    kinds.length === 0 || (state === "read" && kind !== "email");
  const heldIn = ({ details }: EvidenceRow): Kind[] => kinds.filter((kind) => details.holds?.includes(kind));

  const inText = new Set<Kind>();
  function clean(text: string): string {
    const spans = detect(text, { kinds }).filter(({ type }) => !(message.noBank && type === "bank_account"));
    for (const { type } of spans) inText.add(type);
    return labelled(text, spans);
  }
  const subject = clean(message.subject);
  const body = message.channel === "webhook"
    ? JSON.stringify(inEveryText(JSON.parse(message.body), clean))
    : clean(message.body);
  const names = rows.map(({ name }) => clean(name));
  const found = kinds.filter((kind) => inText.has(kind) || rows.some((row) => heldIn(row).includes(kind)));

  const barred = (some: Iterable<Kind>): Kind[] =>
    kinds.filter((kind) => outbound[kind] === "block" && [...some].includes(kind));
  const faults = [
    ...barred(inText).length > 0 ? [`Its text holds: ${kindsNamed(barred(inText))}.`] : [],
    ...rows.flatMap((row, at) => {
      if (!isChecked(row)) {
        return `${names[at]} could not be checked${row.kind === "email" ? ", as an email can hold other files" : ""}.`;
      }
      return barred(heldIn(row)).length > 0 ? `${names[at]} holds: ${kindsNamed(barred(heldIn(row)))}.` : [];
    }),
  ];
  if (faults.length > 0 && !lenient) return { blocked: faults.join(" "), kinds: barred(found) };

  const files: Download[] = [];
  for (const [at, row] of rows.entries()) {
    const claim = await findClaim(ctx, row.claimId);
    if (!claim || (!isChecked(row) && row.state !== "read")) continue;
    const file = await loadFile(ctx, claim);
    const asItIs = isChecked(row) && heldIn(row).length === 0 && !row.redaction;
    files.push(
      asItIs
        ? { name: names[at] ?? "", mediaType: row.mediaType, bytes: await ctx.blobs.read(ctx.tenant.id, row.sha256) }
        : await redactedCopy(ctx, file, row, await planFor(ctx, file, row, kinds)),
    );
  }
  return { subject, body, files, kinds: found };
}

/** Tells the claim's ledger of what the scan did, and the message's author of a block. */
export function recordScan(ctx: Context, { id, claimId, authorId }: MessageRow, scanned: Scanned): Promise<void> {
  return commit(ctx, async (change) => {
    const [claim, outcome] = [
      claimId && await findClaim(ctx, claimId),
      "blocked" in scanned ? "blocked" as const : "redacted" as const,
    ];
    if (claim) change.conclude(claim, "message.scanned", { messageId: id, outcome, kinds: scanned.kinds });
    const told = [authorId, claim ? claim.assigneeId ?? "" : ""];
    if (outcome === "blocked") {
      await notify(ctx, change, told, { text: "A message was blocked before it left", path: `/messages/${id}` });
    }
  });
}
