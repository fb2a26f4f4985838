import { useSignal } from "@preact/signals";
import { Plus } from "lucide-preact";
import type { JSX } from "preact";
import { Badge } from "../../../../components/Badge.tsx";
import { Button } from "../../../../components/Button.tsx";
import { Card } from "../../../../components/Card.tsx";
import { type Column, Table, TwoLines } from "../../../../components/Table.tsx";
import { ESTIMATE_SOURCES } from "../../../../domain/claims/estimate-totals.ts";
import type { Estimate } from "../../../../domain/claims/estimates.ts";
import { formatMoney } from "../../../../domain/facts/money.ts";
import { counted } from "../../../../domain/format.ts";
import { type Desk, mayEdit } from "../desk.ts";
import { useList } from "../use-loaded.ts";
import { EstimateSheet } from "./EstimateSheet.tsx";

export function Estimates({ desk }: { desk: Desk }): JSX.Element {
  const [{ id, can }, { locale }] = [desk.claim.value, desk.setting.region];
  const [estimates, editing] = [
    useList<Estimate>(desk, "estimates"),
    useSignal<{ estimate?: Estimate } | undefined>(undefined),
  ];
  const total = (name: string, part: keyof Estimate["totals"]): Column<Estimate> => {
    return { name, kind: "end", cell: ({ totals, currency }) => formatMoney(totals[part], currency, locale) };
  };
  const columns: Column<Estimate>[] = [
    {
      name: "Estimate",
      cell: ({ author, source, chosen, lines, currency }) => (
        <TwoLines
          below={
            <details>
              <summary>{ESTIMATE_SOURCES[source]}, {counted(lines.length, "line")}</summary>
              {lines.map((line, at) => (
                <p key={at}>{line.description}: {line.quantity} × {formatMoney(line.unitPrice, currency, locale)}</p>
              ))}
            </details>
          }
        >
          <strong>{author}</strong> {chosen && <Badge tone="good">To settle on</Badge>}
        </TwoLines>
      ),
    },
    total("Replacement cost", "rcv"),
    total("Depreciation", "depreciation"),
    total("Actual cash value", "acv"),
    {
      name: "Actions",
      kind: "actions",
      cell: (estimate) =>
        can.edit && mayEdit(desk.claim.value, "settlement") && (
          <div class="row">
            <Button compact onClick={() => (editing.value = { estimate })}>Change</Button>
            <Button
              compact
              look="plain"
              onClick={() => desk.change("DELETE", `/claims/${id}/estimates/${estimate.id}`)}
            >
              Remove
            </Button>
          </div>
        ),
    },
  ];
  return (
    <Card
      title="Estimates"
      flush
      aside={can.edit && mayEdit(desk.claim.value, "settlement") && (
        <Button compact icon={Plus} onClick={() => (editing.value = {})}>Add an estimate</Button>
      )}
    >
      {estimates?.length
        ? <Table caption="Estimates" columns={columns} rows={estimates} />
        : <p class="padded quiet">With no estimate, the settlement is worked out from the amount claimed.</p>}
      {editing.value && <EstimateSheet desk={desk} {...editing.value} onClose={() => (editing.value = undefined)} />}
    </Card>
  );
}
