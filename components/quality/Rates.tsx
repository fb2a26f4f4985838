import type { ComponentChildren, JSX } from "preact";
import { counted, formatPercent } from "../../domain/format.ts";
import type { QualityReport, Tally } from "../../domain/quality/report.ts";
import { Badge } from "../Badge.tsx";
import type { Column } from "../Table.tsx";

/** To the nearest point, so that a rate and its complement add up. Only all or none shows as 100% or 0%. */
export function formatRate(share: number | null): string {
  if (share === null) return "None";
  return `${share > 0 && share < 1 ? Math.min(99, Math.max(1, Math.round(share * 100))) : share * 100}%`;
}

/** The range that the accept rate is likely to lie in, rounded outwards. */
export function formatInterval({ interval }: Tally): string {
  return interval ? `${formatPercent(interval.low)} to ${Math.ceil(interval.high * 100 - 1e-9)}%` : "";
}

export const CHECKED: Column<Tally> = {
  name: "Checked",
  kind: "end",
  cell: ({ checked, few }) => <>{few && <Badge tone="warn">Few</Badge>} {checked}</>,
};

function Figure({ name, value, children }: { name: string; value: string; children: ComponentChildren }): JSX.Element {
  return (
    <div class="card padded figure">
      <dt class="quiet">{name}</dt>
      <dd>
        <strong>{value}</strong>
        <p class="quiet small">{children}</p>
      </dd>
    </div>
  );
}

/** The figures that sum a report up, each with the count that it rests on. */
export function Headlines({ report: { overall, accepted, inReview } }: { report: QualityReport }): JSX.Element {
  return (
    <dl class="columns">
      <Figure name="Accept rate" value={formatRate(overall.acceptRate)}>
        {overall.confirmed} of {overall.checked} confirmed as read. Likely range: {formatInterval(overall)}.
      </Figure>
      <Figure name="Correction rate" value={formatRate(overall.correctionRate)}>
        {overall.corrected} corrected and {overall.removed} removed.
      </Figure>
      <Figure name="Accepted, but wrong" value={accepted.checked ? formatRate(accepted.correctionRate) : "Unknown"}>
        {accepted.checked > 0 && accepted.few && <Badge tone="warn">Few</Badge>} {accepted.checked
          ? `${accepted.checked - accepted.confirmed} of ${counted(accepted.checked, "accepted value")} checked.`
          : "Nobody has checked a value that ClaimFlow accepted."}
      </Figure>
      <Figure name="In review, but right" value={inReview.checked ? formatRate(inReview.acceptRate) : "Unknown"}>
        {inReview.checked > 0 && inReview.few && <Badge tone="warn">Few</Badge>} {inReview.confirmed} of{" "}
        {counted(inReview.checked, "unsure value")} needed no change.
      </Figure>
    </dl>
  );
}
