import type { EvidenceKind, Reading } from "../../domain/evidence/reading.ts";
import { type Anchor, type FactStatus, type FactValue, outwardValue } from "../../domain/facts/fact.ts";
import { type Field, FIELDS } from "../../domain/facts/fields.ts";
import { type Resolution, resolveFacts, type Sourced } from "../../domain/facts/resolve.ts";
import { DEFAULT_THRESHOLDS } from "../../domain/facts/thresholds.ts";
import type { Vehicle } from "../../domain/facts/vin.ts";

export interface ReadFile {
  name: string;
  reading: Reading;
}

export interface Failure {
  code: string;
  message: string;
}

interface ExtractedValue extends FactValue {
  confidence: number;
  anchor?: Anchor;
  /** The name of the attachment that the value was found in, and that its anchor points into. */
  attachment?: string;
}

export interface ExtractedFact extends ExtractedValue {
  field: Field;
  status: FactStatus;
  doubt?: string;
  model: string;
  alternatives: ExtractedValue[];
}

/** One line of `claimflow extract --json`. Outside programs rely on these names. */
export interface ExtractedFile
  extends Pick<Reading, "text" | "quality" | "perceptualHash" | "burst" | "capture" | "subject" | "warnings" | "ms"> {
  file: string;
  kind: EvidenceKind;
  mediaType?: string;
  width?: number;
  height?: number;
  pages?: number;
  facts: ExtractedFact[];
  vehicle?: Vehicle;
  attachments?: { name: string; kind: EvidenceKind; error?: Failure }[];
  error?: Failure;
}

type Found = Sourced & { attachment?: string };

function shapeValue(found: Found, confidence = found.confidence): ExtractedValue {
  const { anchor, attachment } = found;
  return { ...outwardValue(found), confidence: Math.round(confidence * 1000) / 1000, anchor, attachment };
}

function shapeFact({ field, chosen, confidence, status, doubt, alternatives }: Resolution<Found>): ExtractedFact {
  const rivals = alternatives.map((rival) => shapeValue(rival));
  return { field, ...shapeValue(chosen, confidence), status, doubt, model: chosen.model, alternatives: rivals };
}

/** An attachment's own type and date describe the attachment, not the message that carried it. */
function claimCandidates({ name, reading }: ReadFile, index: number): Found[] {
  return reading.candidates.filter(({ field }) => FIELDS[field].group !== "document")
    .map((candidate) => ({ ...candidate, source: `attachment ${index}`, attachment: name }));
}

/** A reading as the command line gives it, with the facts of its attachments joined to its own. */
export function shapeReading(file: string, reading: Reading, attached: ReadFile[]): ExtractedFile {
  const { kind, mediaType, pages, text, quality, perceptualHash, burst, capture, subject, warnings, error } = reading;
  const candidates: Found[] = [...reading.candidates, ...attached.flatMap(claimCandidates)];
  const attachments = attached.map(({ name, reading }) => ({ name, kind: reading.kind, error: reading.error }));
  return {
    file,
    kind,
    mediaType,
    width: pages?.[0]?.width,
    height: pages?.[0]?.height,
    pages: pages?.length,
    text,
    facts: resolveFacts(candidates, DEFAULT_THRESHOLDS).map(shapeFact),
    quality,
    perceptualHash,
    burst,
    capture,
    subject,
    attachments: kind === "email" || attached.length > 0 ? attachments : undefined,
    warnings,
    ms: attached.reduce((sum, { reading }) => sum + reading.ms, reading.ms),
    error,
  };
}

/** The line for a file that never reached a reader. */
export function shapeFailure(file: string, error: Failure): ExtractedFile {
  return { file, kind: "unknown", text: "", facts: [], ms: 0, error };
}
