import { and, ne } from "drizzle-orm";
import { zipSync } from "fflate";
import { createHmac, hash, randomBytes } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { newId } from "../../db/ids.ts";
import { claims } from "../../db/schema/claims.ts";
import type { EvidenceRow } from "../../db/schema/evidence.ts";
import { SUBJECTS } from "../../domain/access/subjects.ts";
import { toCsv } from "../../domain/csv.ts";
import { plainWords } from "../../domain/facts/agreement.ts";
import { counted } from "../../domain/format.ts";
import { keysOf } from "../../domain/keys.ts";
import {
  type Deidentified,
  deidentify,
  generalised,
  inSmallGroups,
  SMALLEST_GROUP,
} from "../../domain/privacy/deidentify.ts";
import { objectionTo } from "../../domain/privacy/purposes.ts";
import { PackagePreview, type PackageRequest } from "../../domain/privacy/views.ts";
import { invalidField, Problem } from "../../domain/problems.ts";
import { RESEARCH } from "../../domain/rulesets/privacy.ts";
import { MARK_KINDS } from "../../domain/rulesets/regulations.ts";
import { packBundle } from "../../domain/seals/bundle.ts";
import type { Copy, Seal } from "../../domain/seals/formats.ts";
import { sign } from "../../domain/seals/jws.ts";
import { authorize, byRoleAlone } from "../access/authorize.ts";
import { claimsInReach, claimsShowing } from "../access/filters.ts";
import { type ClaimFile, loadFiles } from "../claims/claim-file.ts";
import { claimsMatching } from "../claims/filter.ts";
import { commit } from "../commit.ts";
import type { Context } from "../context.ts";
import type { Download } from "../seals/copies.ts";
import { publishedKeys, signerOf } from "../seals/keys.ts";
import { drawCovered, findPersonal } from "./redaction.ts";
import { privacyRules, withPurpose } from "./rules.ts";

const MOST_CLAIMS = 5000;
const MOST_PHOTOS = 30;

interface Gathered {
  rows: Deidentified[];
  /** By each claim's pseudonym. */
  files: Map<unknown, ClaimFile>;
  leftOut: number;
}

/** Only claims that the actor may share and sees whole. Their own purpose does not limit this, as nothing personal leaves. */
async function gather(asking: Context, { recipient, filter, texts }: PackageRequest): Promise<Gathered> {
  authorize(byRoleAlone(asking), "claim.share");
  const { purposes } = await privacyRules(asking);
  const ctx = byRoleAlone(await withPurpose(asking, purposes[0]?.key ?? ""));
  const found = await ctx.db.sql.select().from(claims)
    .where(
      and(
        claimsMatching(ctx, filter, "claim.inspect"),
        claimsInReach(ctx, "claim.share"),
        claimsShowing(ctx, ...SUBJECTS),
        ne(claims.status, "draft"),
      ),
    )
    .limit(MOST_CLAIMS + 1);
  if (found.length > MOST_CLAIMS) {
    throw new Problem(
      "too_large",
      `A package holds at most ${MOST_CLAIMS.toLocaleString("en")} claims. Narrow the dates.`,
    );
  }

  const research = purposes.find(({ key }) => key === RESEARCH);
  const allowed = found.filter((claim) => !research || !objectionTo(research, research.data, claim.consents));
  const secret = ctx.vault.derive(`packages ${ctx.tenant.id}`);
  const keyed = (value: string): string =>
    createHmac("sha256", secret).update(`${plainWords(recipient).join(" ")}|${value}`).digest("hex");
  const gathered: Gathered = { rows: [], files: new Map(), leftOut: found.length - allowed.length };
  for (let at = 0; at < allowed.length; at += 100, await setImmediate()) {
    for (const file of await loadFiles(ctx, allowed.slice(at, at + 100))) {
      const { claim, facts, parties } = file;
      const known = Object.fromEntries(facts.map(({ field, chosen }) => [field, chosen]));
      const row = deidentify(
        {
          ...{
            ...claim,
            facts: known,
            outcome: claim.verdict?.status ?? "open",
            closedOn: claim.closedAt?.slice(0, 10),
          },
          people: [String(known.insuredName?.value ?? ""), ...parties.map(({ name }) => name)],
          paid: claim.currency ? { value: claim.paidMinor, currency: claim.currency } : undefined,
        },
        keyed,
        texts,
      );
      gathered.rows.push(row);
      gathered.files.set(row.claim, file);
    }
  }
  // The order of claims would give away when each was reported.
  gathered.rows.sort((a, b) => String(a.claim).localeCompare(String(b.claim)));
  return gathered;
}

const warningOf = (rare: number, all: number): string =>
  `${rare} of ${counted(all, "claim")} would share their line, cause, region and year with fewer than ${
    SMALLEST_GROUP - 1
  } others, so someone who knows of the loss could pick them out.`;

export async function previewPackage(ctx: Context, request: PackageRequest): Promise<PackagePreview> {
  const { rows: all, leftOut } = await gather(ctx, request);
  const [rare, rows] = [inSmallGroups(all).length, request.smallGroups === "generalise" ? generalised(all) : all];
  return {
    claims: rows.length,
    leftOut,
    inSmallGroups: rare,
    warning: rare > 0 ? warningOf(rare, all.length) : null,
    rows: rows.slice(0, 10),
  };
}

/** Photos in which no value was read, with every face, plate and personal word blacked out. */
async function photosOf(
  ctx: Context,
  rows: Deidentified[],
  files: Gathered["files"],
  lines: string[],
): Promise<Record<string, Uint8Array>> {
  const wanted = rows.flatMap(({ claim }) => {
    const file = files.get(claim);
    const plain = (row: EvidenceRow): boolean =>
      row.kind === "photo" && row.state === "read" && row.role !== "inline" &&
      !file?.candidates.some(({ evidenceId, field }) => evidenceId === row.id && field !== "licensePlate");
    return file?.evidence.filter(plain).map((row, at) => ({ file, row, name: `photos/${claim}-${at + 1}.jpg` })) ?? [];
  });
  if (wanted.length > MOST_PHOTOS) {
    throw new Problem(
      "too_large",
      `A package holds at most ${MOST_PHOTOS} photos, and these claims have ${wanted.length}.`,
    );
  }
  const drawn: Record<string, Uint8Array> = {};
  for (const { file, row, name } of wanted) {
    const { marks } = await findPersonal(ctx, file, row, keysOf(MARK_KINDS));
    drawn[name] = await drawCovered(ctx, row, 1, [...marks, ...row.redaction?.boxes ?? []], lines);
  }
  return drawn;
}

/** A sealed bundle that `/verify` checks like any other. It is not kept: the ledger has its hash, and which claims it held. */
export async function makePackage(ctx: Context, request: PackageRequest): Promise<Download> {
  const [{ recipient, smallGroups }, { rows: all, files }] = [request, await gather(ctx, request)];
  const [rare, rows] = [inSmallGroups(all).length, smallGroups === "generalise" ? generalised(all) : all];
  if (rare > 0 && smallGroups === "refuse") {
    throw invalidField("smallGroups", `${warningOf(rare, all.length)} Choose to generalise them, or to keep them.`);
  }
  const [first] = rows;
  if (!first) throw new Problem("nothing_to_file", "No claim is left to put in it.");

  const [id, at] = [newId("pkg"), ctx.now().toISOString()];
  const marked = rows.map((row): Deidentified => ({ ...row, issuedTo: `${recipient} ${id}` }));
  const columns = Object.fromEntries(
    [...Object.keys(first), "issuedTo"].map((name) => [name, (row: Deidentified) => row[name]]),
  );
  const about = `De-identified claims of ${ctx.tenant.name}, for ${recipient} alone. Package ${id}, made ${at}.\n\n` +
    "Names and numbers are pseudonyms. Dates are shifted, keeping their intervals. Amounts have two significant digits.\n" +
    `${
      inSmallGroups(rows).length
    } of ${rows.length} rows are in groups of fewer than ${SMALLEST_GROUP}. Do not try to find out whom a row is about.\n`;
  const content = zipSync({
    "claims.csv": new TextEncoder().encode(`\ufeff${toCsv(columns, marked)}`),
    "README.txt": new TextEncoder().encode(about),
    ...request.photos && await photosOf(ctx, rows, files, [recipient, id]),
  });

  const [signer, sha256, place] = [await signerOf(ctx), hash("sha256", content), "no_position" as const];
  const sealed: Seal = {
    v: 1,
    issuer: ctx.tenant.id,
    evidenceId: id,
    sha256,
    size: content.length,
    nonce: randomBytes(16).toString("hex"),
    sealedAt: at,
    place,
    replay: false,
  };
  const copy: Copy = {
    v: 1,
    sha256,
    seal: await sign("claimflow-seal", sealed, signer),
    place: { verdict: place, radiusMeters: 0, disclosure: "verdict" },
  };
  const claimIds = rows.flatMap(({ claim }) => files.get(claim)?.claim.id ?? []);
  await commit(
    { ...ctx, idempotency: undefined },
    async (change) =>
      (await change.workspace())("package.made", { packageId: id, recipient, claimIds, sha256, smallGroups }),
  );
  const bytes = packBundle({
    name: "claims.zip",
    file: content,
    sidecar: await sign("claimflow-copy", copy, signer),
    keys: await publishedKeys(ctx, ctx.tenant.id),
  });
  return { name: `${id}.sealed.zip`, mediaType: "application/zip", bytes };
}
