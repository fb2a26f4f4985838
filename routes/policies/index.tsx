import { Plus, Shield } from "lucide-preact";
import { Badge } from "../../components/Badge.tsx";
import { LinkButton } from "../../components/Button.tsx";
import { Empty, PageHeading } from "../../components/Card.tsx";
import { Pager } from "../../components/Paging.tsx";
import { type Column, Table, TwoLines } from "../../components/Table.tsx";
import { inForce, type Policy } from "../../domain/claims/policy.ts";
import { LINES } from "../../domain/claims/terms.ts";
import { formatMoney } from "../../domain/facts/money.ts";
import { counted, dayIn, formatDay } from "../../domain/format.ts";
import { Filters } from "../../islands/shell/Filters.tsx";
import { can } from "../../services/access/authorize.ts";
import { listPolicies, PolicyQuery } from "../../services/claims/policies.ts";
import { page, queryOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";

function columns(locale: string, today: string): Column<Policy>[] {
  const lapsed = (policy: Policy): string =>
    policy.effectiveFrom > today ? "Not started" : policy.cancelledOn ? "Cancelled" : "Ended";
  return [
    { name: "Policy", cell: ({ id, number }) => <a class="row-link" href={`/policies/${id}`}>{number}</a> },
    { name: "Holder", cell: ({ holderName, address }) => <TwoLines below={address}>{holderName}</TwoLines> },
    {
      name: "Line",
      cell: ({ line, vins }) => (
        <TwoLines below={vins.length > 0 && counted(vins.length, "vehicle")}>{LINES[line]}</TwoLines>
      ),
    },
    {
      name: "Term",
      kind: "wide",
      cell: (policy) => `${formatDay(policy.effectiveFrom, locale)} to ${formatDay(policy.effectiveTo, locale)}`,
    },
    {
      name: "Limit",
      kind: "end",
      cell: ({ limit, currency }) => (limit === null ? "None" : formatMoney(limit, currency, locale)),
    },
    {
      name: "Today",
      cell: (policy) => inForce(policy, today) ? <Badge tone="good">In force</Badge> : <Badge>{lapsed(policy)}</Badge>,
    },
  ];
}

export const GET = page("policy.read", async (c) => {
  const { ctx } = c.var;
  const query = queryOf(c, PolicyQuery);
  const { data, nextCursor } = await listPolicies(ctx, query);
  const add = can(ctx, "policy.write") && <LinkButton href="/policies/new" icon={Plus}>Add a policy</LinkButton>;
  const why = query.q || query.line ? "No policy fits" : "No policies yet";
  return renderPage(
    c,
    "Policies",
    <>
      <PageHeading title="Policies">{add}</PageHeading>
      <Filters
        search="Search by number, holder or VIN"
        selects={[{ name: "line", label: "Line", any: "Every line", choices: LINES }]}
        query={c.req.query()}
      />
      <div class="card">
        {data.length > 0
          ? (
            <Table
              caption="Policies"
              columns={columns(ctx.tenant.locale, dayIn(ctx.tenant.timeZone, ctx.now()))}
              rows={data}
            />
          )
          : (
            <Empty
              icon={Shield}
              title={why}
              text="Claims are taken in without a policy, but are not paid until they match one."
            />
          )}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>,
  );
});
