import { valueKey } from "../../domain/facts/agreement.ts";
import type { Candidate } from "../../domain/facts/fact.ts";
import type { Field } from "../../domain/facts/fields.ts";
import type { PictureFacts } from "../photo/page.ts";

const CODES: Field[] = ["vin", "licensePlate", "serialNumber"];

const keyOf = (candidate: Candidate): string => valueKey(candidate.field, candidate);
const totalOf = (candidates: Candidate[]): number => candidates.reduce((sum, { confidence }) => sum + confidence, 0);
const surestFirst = (candidates: Candidate[]): Candidate[] =>
  candidates.toSorted((a, b) => b.confidence - a.confidence);

/** Each reading's candidates for a field, surest first, from the readings that have any. */
function ballotsOf(readings: PictureFacts[], field: Field): Candidate[][] {
  return readings.map(({ candidates }) => surestFirst(candidates.filter((candidate) => candidate.field === field)))
    .filter((ballot) => ballot.length > 0);
}

function isSplit(ballots: Candidate[][]): boolean {
  return new Set(ballots.map(([first]) => first && keyOf(first))).size > 1;
}

/** Whether a candidate is a code, which is read character by character. */
export function isCode({ field }: Candidate): boolean {
  return CODES.includes(field);
}

/** Whether the readings differ on a code. */
export function disagree(readings: PictureFacts[]): boolean {
  return CODES.some((field) => isSplit(ballotsOf(readings, field)));
}

/** The readings share their pixels, so agreeing makes them no surer than the surest. Differing costs each its share. */
function tally(ballots: Candidate[][]): Candidate[] {
  return [...Map.groupBy(surestFirst(ballots.flat()), keyOf)].flatMap(([key, [surest]]) => {
    if (!surest || !isSplit(ballots)) return surest ?? [];
    const votes = ballots.flatMap((ballot) => ballot.find((candidate) => keyOf(candidate) === key) ?? []);
    const doubt = surest.doubt ?? "The burst can be read in more than one way. Compare it with the photo.";
    return { ...surest, confidence: totalOf(votes) / ballots.length, doubt };
  });
}

/** One result from several readings of one scene. They vote on the codes, and the fullest gives all else. */
export function poolReadings(readings: PictureFacts[]): PictureFacts {
  const { text, candidates } = readings.reduce((best, next) => {
    const gain = totalOf(next.candidates) - totalOf(best.candidates);
    return gain > 0 || (gain === 0 && next.text.length > best.text.length) ? next : best;
  });
  const codes = CODES.flatMap((field) => surestFirst(tally(ballotsOf(readings, field))));
  return { text, candidates: [...codes, ...candidates.filter((candidate) => !isCode(candidate))] };
}
