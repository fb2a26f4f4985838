import { Check, Pencil, TriangleAlert } from "lucide-preact";
import type { JSX } from "preact";
import { FACT_STATUSES } from "../domain/facts/display.ts";
import { confidenceBand, type Thresholds } from "../domain/facts/thresholds.ts";
import type { FactView } from "../domain/facts/views.ts";
import { formatPercent } from "../domain/format.ts";
import { Badge, type Tone } from "./Badge.tsx";

export function factTone({ status, field, confidence, doubt }: FactView, thresholds: Thresholds): Tone {
  if (doubt) return confidenceBand(field, confidence, thresholds) === "low" ? "bad" : "warn";
  return status === "accepted" ? "good" : "info";
}

/** A fact's standing in a word or a figure, so that colour is never the only sign. */
export function FactBadge({ fact, thresholds }: { fact: FactView; thresholds: Thresholds }): JSX.Element {
  const tone = factTone(fact, thresholds);
  const percent = formatPercent(fact.confidence);
  if (fact.doubt && fact.status !== "review") {
    return (
      <Badge tone={tone}>
        <TriangleAlert />Look again
      </Badge>
    );
  }
  switch (fact.status) {
    case "review":
      return (
        <Badge tone={tone}>
          <TriangleAlert />Review, {percent}
        </Badge>
      );
    case "accepted":
      return (
        <Badge tone={tone}>
          <span class="sr-only">Accepted, confidence</span>
          {percent}
        </Badge>
      );
    default:
      return (
        <Badge tone={tone}>{fact.status === "verified" ? <Check /> : <Pencil />}{FACT_STATUSES[fact.status]}</Badge>
      );
  }
}
