import { Eye } from "lucide-preact";
import type { JSX } from "preact";
import { Badge, type Tone } from "../../../components/Badge.tsx";
import { LinkButton } from "../../../components/Button.tsx";
import { Card } from "../../../components/Card.tsx";
import { type Column, Table, TwoLines } from "../../../components/Table.tsx";
import { Impact } from "../../../domain/access/sight.ts";
import type { Draft } from "../../../domain/rulesets/views.ts";
import { can } from "../../../services/access/authorize.ts";
import { roleImpact } from "../../../services/access/impact.ts";
import { listClaims } from "../../../services/claims/view.ts";
import type { Context } from "../../../services/context.ts";

function Changes({ of, tone }: { of: string[]; tone: Tone }): JSX.Element {
  return (
    <div class="row tight">{of.length > 0 ? of.map((text) => <Badge key={text} tone={tone}>{text}</Badge>) : "–"}</div>
  );
}

const COLUMNS: Column<Impact>[] = [
  {
    name: "Member",
    cell: ({ member, role, disrupts }) => (
      <TwoLines below={disrupts ? `${role}. Loses something that they used in the last 30 days.` : role}>
        <strong>{member.name}</strong>
      </TwoLines>
    ),
  },
  { name: "Gains", kind: "wide", cell: ({ gains }) => <Changes of={gains} tone="good" /> },
  { name: "Loses", kind: "wide", cell: ({ losses }) => <Changes of={losses} tone="bad" /> },
];

/** Who gains and loses what by a draft of the roles, with a way to look at a claim under it. */
export async function impactCard(ctx: Context, { id, document }: Draft): Promise<JSX.Element> {
  const impacts = await roleImpact(ctx, document);
  const [newest] = can(ctx, "claim.inspect") ? (await listClaims(ctx, { order: "newest", limit: 1 })).data : [];
  const aside = newest && (
    <LinkButton compact icon={Eye} href={`/claims/${newest.id}/see-as?draftId=${id}`}>See a claim under it</LinkButton>
  );
  return (
    <Card title="Who gains and loses" flush aside={aside}>
      {impacts.length > 0
        ? <Table caption="Gains and losses" columns={COLUMNS} rows={impacts} />
        : <p class="padded quiet">Nobody's access changes, on the claims as they stand.</p>}
    </Card>
  );
}
