import type { JSX } from "preact";
import { CLAIM_PERMISSIONS, type ClaimAction } from "../domain/access/actions.ts";
import type { Sight } from "../domain/access/sight.ts";
import { ACCESS, type Access, MASK, Subject, subjectName } from "../domain/access/subjects.ts";
import { displayValue } from "../domain/facts/display.ts";
import { formatMoney } from "../domain/facts/money.ts";
import { counted, formatInstant, inSentence, type Regional } from "../domain/format.ts";
import { keysOf } from "../domain/keys.ts";
import { Badge, type Tone } from "./Badge.tsx";
import { Card } from "./Card.tsx";
import { Notice } from "./Notice.tsx";
import { type Column, Table } from "./Table.tsx";

const TONES: Record<Access, Tone> = { edit: "good", read: "info", mask: "warn", hide: "bad" };

function valueIn({ claim }: Sight, subject: Subject, locale: string): string | undefined {
  if (!claim) return undefined;
  if (subject === "files") {
    const withheld = claim.withheldFiles > 0 &&
      `${counted(claim.withheldFiles, "file")} withheld, as they may hold what is masked`;
    return [...claim.evidence.map(({ name }) => name), withheld].filter(Boolean).join(", ");
  }
  if (subject === "settlement" && claim.financials) {
    const { reserves, paidAmount, currency } = claim.financials;
    const reserved = Object.values(reserves).reduce((sum, amount) => sum + amount, 0);
    return `${formatMoney(reserved, currency, locale)} reserved, ${formatMoney(paidAmount, currency, locale)} paid`;
  }
  const fact = claim.facts.find(({ field }) => field === subject);
  return fact && (fact.masked ? MASK : displayValue(fact.field, fact, locale));
}

/** A claim as someone else gets it, with the reason for each decision. Nothing on it can be changed. */
export function SightView({ sight, region }: { sight: Sight; region: Regional }): JSX.Element {
  const { who, rules, at, actions, subjects, claim } = sight;
  const may = (wanted: ClaimAction): boolean => actions.some(({ action, allowed }) => action === wanted && allowed);
  const columns: Column<Sight["subjects"][number]>[] = [
    { name: "Field", cell: ({ subject }) => <strong>{subjectName(subject)}</strong> },
    {
      name: "They see",
      cell: ({ subject }) => <span class="prose">{valueIn(sight, subject, region.locale) || "–"}</span>,
    },
    {
      name: "Access",
      cell({ access: ruled }) {
        const access = ruled === "edit" && !may("claim.edit") ? "read" : ruled;
        return <Badge tone={TONES[access]}>{ACCESS[access]}</Badge>;
      },
    },
    { name: "Why", kind: "wide", cell: ({ reason }) => <span class="quiet">{reason}</span> },
  ];
  return (
    <>
      <Notice tone={may("claim.read") ? "info" : "warn"}>
        <p class="prose">
          <strong>{who}</strong> {may("claim.read") ? "can" : "cannot"} open this claim. Roles: {inSentence(rules)}.
          {" "}
          {formatInstant(at, region)}.
        </p>
        {may("claim.read") && !claim && <p>The values are left out, as you may not see them all yourself.</p>}
        {claim && !claim.can.inspect && (
          <p>A claimant gets only their own files, what was read from those, and shared notes.</p>
        )}
      </Notice>
      <Card title="What they may do, and what they would be told" flush>
        <ul class="divided">
          {keysOf(CLAIM_PERMISSIONS).map((key) => (
            <li key={key} class="row">
              <Badge tone={may(key) ? "good" : "neutral"}>{may(key) ? "Yes" : "No"}</Badge>
              <strong>{CLAIM_PERMISSIONS[key]}</strong>
              <span class="quiet">{actions.find(({ action }) => action === key)?.reason}</span>
            </li>
          ))}
        </ul>
      </Card>
      {may("claim.read") && (
        <Card title="What they see" flush>
          <Table caption="Fields" columns={columns} rows={subjects} />
        </Card>
      )}
    </>
  );
}
