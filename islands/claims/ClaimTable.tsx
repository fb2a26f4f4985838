import { useSignal } from "@preact/signals";
import { LoaderCircle } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Badge } from "../../components/Badge.tsx";
import { LevelMeter } from "../../components/LevelMeter.tsx";
import { type Column, Table, TwoLines } from "../../components/Table.tsx";
import { type ClaimSummary, summarize } from "../../domain/claims/summary.ts";
import { CLAIM_STATUSES } from "../../domain/claims/terms.ts";
import type { ClaimView } from "../../domain/claims/views.ts";
import { formatInstant, type Regional } from "../../domain/format.ts";
import type { Page } from "../../domain/parse.ts";
import { api } from "../api.ts";

interface Props {
  claims: ClaimSummary[];
  /** The API query that gave these rows, asked again while any of them is being read. */
  query: Record<string, string>;
  region: Regional;
  /** Whether the viewer sees how claims are handled. */
  inspects: boolean;
}

const REFRESH_MS = 1500;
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

const HANDLING: Column<ClaimSummary>[] = [
  {
    name: "Queue",
    cell: ({ queue, assignee }) => queue ? <TwoLines below={assignee ?? "Unassigned"}>{queue}</TwoLines> : NONE,
  },
  { name: "Level", kind: "wide", cell: (claim) => (claim.mergedInto ? NONE : <LevelMeter level={claim.level} />) },
  { name: "Needs attention", kind: "actions", cell: (claim) => <Flags claim={claim} /> },
];

export function ClaimTable({ claims, query, region, inspects }: Props): JSX.Element {
  const rows = useSignal(claims);
  const reading = rows.value.some((claim) => claim.reading);
  useEffect(() => {
    if (!reading) return;
    const timer = setInterval(() =>
      api<Page<ClaimView>>("GET", `/claims?${new URLSearchParams(query)}`)
        .then(({ data }) => (rows.value = data.map((claim) => summarize(claim, region.locale))), () => {}), REFRESH_MS);
    return () => clearInterval(timer);
  }, [reading]);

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
  ];
  const status: Column<ClaimSummary> = {
    name: "Status",
    cell: (claim) => <Badge tone="info">{CLAIM_STATUSES[claim.status]}</Badge>,
  };
  return <Table caption="Claims" columns={[...columns, ...(inspects ? HANDLING : [status])]} rows={rows.value} />;
}
