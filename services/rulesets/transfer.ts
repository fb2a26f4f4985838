import { parseDocument, stringify } from "yaml";
import { z } from "zod";
import { inSentence } from "../../domain/format.ts";
import { keyOf } from "../../domain/parse.ts";
import { invalidField } from "../../domain/problems.ts";
import type { RulesetKind } from "../../domain/rulesets/kinds.ts";
import { RULESET_NAMES } from "../../domain/rulesets/names.ts";
import type { Draft } from "../../domain/rulesets/views.ts";
import { authorize } from "../access/authorize.ts";
import type { Context } from "../context.ts";
import { showDraft, startDraft } from "./drafts.ts";
import { showRuleset, versionsOf } from "./rulesets.ts";

export const ExportFormat = z.enum(["json", "yaml"]).default("json");
type ExportFormat = z.infer<typeof ExportFormat>;

interface RulesFile {
  name: string;
  mediaType: string;
  text: string;
}

const Envelope = z.object({ kind: keyOf(RULESET_NAMES), document: z.looseObject({}) });

function asFile(name: string, content: object, format: ExportFormat): RulesFile {
  const text = format === "json"
    ? `${JSON.stringify(content, null, 2)}\n`
    : stringify(content, { aliasDuplicateObjects: false });
  return { name: `${name}.${format}`, mediaType: `application/${format}`, text };
}

export async function exportRuleset(
  ctx: Context,
  kind: RulesetKind,
  format: ExportFormat,
  wanted?: number,
): Promise<RulesFile> {
  const { version, document } = await showRuleset(ctx, kind, wanted);
  const { startsAt = null, endsAt = null } = (await versionsOf(ctx, kind)).find((row) => row.version === version) ?? {};
  return asFile(`${kind}-${version}`, { kind, version, tenantId: ctx.tenant.id, startsAt, endsAt, document }, format);
}

export async function exportDraft(ctx: Context, id: string, format: ExportFormat): Promise<RulesFile> {
  const { kind, document } = await showDraft(ctx, id);
  return asFile(`${kind}-draft`, { kind, tenantId: ctx.tenant.id, document }, format);
}

/** JSON is YAML, but for the tabs that editors indent it with. */
function readRules(text: string): unknown {
  const plain = text.replace(/^\ufeff/, "");
  const parsed = parseDocument(/^\s*\{/.test(plain) ? plain.replaceAll("\t", " ") : plain);
  try {
    if (parsed.errors[0]) throw parsed.errors[0];
    return parsed.toJS({ maxAliasCount: 100 });
  } catch (error) {
    const [cause] = String(error instanceof Error ? error.message : error).split(/:?\n/);
    throw invalidField("text", `This is not valid JSON or YAML. ${cause}.`);
  }
}

/** Makes a draft of an exported file, or of a bare document. */
export async function importRuleset(ctx: Context, kind: RulesetKind, text: string): Promise<Draft> {
  authorize(ctx, "rules.draft");
  const content = readRules(text);
  if (typeof content !== "object" || !content) throw invalidField("text", "This file holds no rules.");
  const envelope = Envelope.safeParse(content).data;
  if (envelope && envelope.kind !== kind) {
    const [held, wanted] = [envelope.kind, kind].map((one) => inSentence(RULESET_NAMES[one]));
    throw invalidField("text", `This file holds ${held}, not ${wanted}.`);
  }
  return await startDraft(ctx, kind, { document: envelope?.document ?? content, note: "Imported from a file" });
}
