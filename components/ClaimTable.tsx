import { LoaderCircle } from "lucide-preact";
import type { JSX } from "preact";
import { isOpen } from "../domain/claims/life-cycle.ts";
import type { ClaimSummary } from "../domain/claims/summary.ts";
import { formatInstant, type Regional } from "../domain/format.ts";
import { Badge } from "./Badge.tsx";
import { LevelMeter } from "./LevelMeter.tsx";
import { StatusBadge } from "./StatusBadge.tsx";
import { type Column, Table, TwoLines } from "./Table.tsx";

interface Props {
  claims: ClaimSummary[];
  region: Regional;
  /** Where a search found each claim, by its id. */
  matches: Map<string, { where: string; excerpt: string }>;
}

const NONE = <span class="quiet">–</span>;

function Flags({ claim }: { claim: ClaimSummary }): JSX.Element {
  return (
    <span class="row">
      {claim.reading && (
        <Badge tone="info">
          <LoaderCircle class="spin" />Reading
        </Badge>
      )}
      {claim.mergedInto && <Badge>Merged into {claim.mergedInto}</Badge>}
      {claim.unsure > 0 && <Badge tone="warn">{claim.unsure} to review</Badge>}
      {claim.duplicate && <Badge tone="warn">Duplicate?</Badge>}
      {claim.unreadable > 0 && <Badge tone="bad">{claim.unreadable} unreadable</Badge>}
    </span>
  );
}

export function ClaimTable({ claims, region, matches }: Props): JSX.Element {
  const columns: Column<ClaimSummary>[] = [
    {
      name: "Claim",
      cell: ({ id, number, reportedAt }) => (
        <TwoLines below={<span class="nowrap">{formatInstant(reportedAt, region)}</span>}>
          <a class="row-link nowrap" href={`/claims/${id}`}>{number}</a>
        </TwoLines>
      ),
    },
    {
      name: "Insured",
      cell: ({ insured, policyNumber }) => <TwoLines below={policyNumber}>{insured ?? NONE}</TwoLines>,
    },
    { name: "Loss", cell: ({ cause, lossDate }) => <TwoLines below={lossDate}>{cause ?? NONE}</TwoLines> },
    { name: "Amount", kind: "end", cell: ({ amount }) => amount ?? NONE },
    {
      name: "Queue",
      cell: ({ queue, assignee }) => queue ? <TwoLines below={assignee ?? "Unassigned"}>{queue}</TwoLines> : NONE,
    },
    {
      name: "Status",
      kind: "wide",
      cell: (claim) => (
        <TwoLines below={isOpen(claim) && <LevelMeter level={claim.level} />}>
          <StatusBadge status={claim.status} />
        </TwoLines>
      ),
    },
    {
      name: "Needs attention",
      kind: "actions",
      cell: (claim) => (isOpen(claim) || claim.mergedInto) && <Flags claim={claim} />,
    },
  ];
  const found: Column<ClaimSummary> = {
    name: "Found in",
    kind: "wide",
    cell: ({ id }) => <TwoLines below={matches.get(id)?.excerpt}>{matches.get(id)?.where}</TwoLines>,
  };
  return <Table caption="Claims" columns={matches.size > 0 ? columns.toSpliced(3, 1, found) : columns} rows={claims} />;
}
