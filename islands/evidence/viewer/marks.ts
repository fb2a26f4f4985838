import type { Tone } from "../../../components/Badge.tsx";
import { factTone } from "../../../components/FactBadge.tsx";
import type { EvidenceView } from "../../../domain/evidence/views.ts";
import { agree } from "../../../domain/facts/agreement.ts";
import { displayValue, FACT_STATUSES } from "../../../domain/facts/display.ts";
import type { Anchor } from "../../../domain/facts/fact.ts";
import { FIELDS } from "../../../domain/facts/fields.ts";
import type { CandidateView, FactView } from "../../../domain/facts/views.ts";
import { formatPercent } from "../../../domain/format.ts";
import type { FactSetting } from "../../facts/card/setting.ts";

/** A place in a file that can be tapped. */
export interface Mark {
  candidate: CandidateView;
  anchor: Anchor;
  tone: Tone;
  /** It says something other than the claim's value. */
  rival: boolean;
  /** For screen readers: field, value and confidence. */
  label: string;
}

export interface MarkProps {
  marks: Mark[];
  /** The mark to highlight and bring into view. */
  active?: Mark;
  onOpen(mark: Mark, element: Element): void;
}

export const sameAnchor = (a?: Anchor, b?: Anchor): boolean => JSON.stringify(a) === JSON.stringify(b);

/** One mark for each place that a claim's field was read from in a file. */
export function marksOf(file: EvidenceView, facts: FactView[], { thresholds, region }: FactSetting): Mark[] {
  const marks: Mark[] = [];
  for (const candidate of file.candidates.toSorted((a, b) => b.confidence - a.confidence)) {
    const { field, anchor } = candidate;
    if (!anchor || FIELDS[field].group === "document") continue;
    if (marks.some((mark) => mark.candidate.field === field && sameAnchor(mark.anchor, anchor))) continue;
    const fact = facts.find((one) => one.field === field);
    const backs =
      fact && (agree(field, fact, candidate) || (fact.evidenceId === file.id && sameAnchor(fact.anchor, anchor)))
        ? fact
        : undefined;
    const { confidence } = backs ?? candidate;
    const value = displayValue(field, backs ?? candidate, region.locale).slice(0, 120);
    const standing = backs ? FACT_STATUSES[backs.status] : "Not used";
    const label = `${FIELDS[field].label}: ${value}. Confidence ${formatPercent(confidence)}. ${standing}.`;
    marks.push({ candidate, anchor, label, rival: !backs, tone: backs ? factTone(backs, thresholds) : "neutral" });
  }
  return marks;
}
