import { FolderOpen, Plus, SearchX } from "lucide-preact";
import { LinkButton } from "../../components/Button.tsx";
import { Empty, PageHeading } from "../../components/Card.tsx";
import { Pager } from "../../components/Paging.tsx";
import { LEVELS } from "../../domain/claims/levels.ts";
import { summarize } from "../../domain/claims/summary.ts";
import { ClaimQuery } from "../../domain/claims/views.ts";
import { counted } from "../../domain/format.ts";
import { ClaimTable } from "../../islands/claims/ClaimTable.tsx";
import { Filters } from "../../islands/shell/Filters.tsx";
import { can } from "../../services/access/authorize.ts";
import { countClaims, listClaims } from "../../services/claims/view.ts";
import { assigneeFilter, deskChoices } from "../_desk-choices.ts";
import { filled, page, queryOf, regionOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";

export const GET = page("claim.read", async (c) => {
  const { ctx } = c.var;
  const [query, asked] = [queryOf(c, ClaimQuery), filled(c.req.query())];
  const [{ data, nextCursor }, total, { queues, people }] = await Promise.all([
    listClaims(ctx, query),
    countClaims(ctx, query),
    deskChoices(ctx),
  ]);
  const inspects = can(ctx, "claim.inspect");
  const selects = [
    { name: "queue", label: "Queue", any: "Every queue", choices: queues },
    { name: "level", label: "Validation level", any: "Every level", choices: LEVELS },
    assigneeFilter(people),
    { name: "order", label: "Order", any: "Newest first", choices: { oldest: "Oldest first" } },
  ];
  const report = can(ctx, "claim.file") && (
    <LinkButton href="/intake" look="primary" icon={Plus}>Report a loss</LinkButton>
  );
  const empty = Object.keys(asked).length > 0
    ? (
      <Empty icon={SearchX} title="No claim fits" text="Try fewer words, or part of a number.">
        <LinkButton href="/claims">Clear the filters</LinkButton>
      </Empty>
    )
    : (
      <Empty
        icon={FolderOpen}
        title="No claims yet"
        text="Drop in an email, a form or a photo, and a claim is made from it."
      >
        {report}
      </Empty>
    );

  return renderPage(
    c,
    "Claims",
    <>
      <PageHeading title="Claims" text={`${counted(total, "claim")} in ${ctx.tenant.name}`} />
      <Filters search="Search by name, number, VIN or any word" selects={inspects ? selects : []} query={asked} />
      <div class="card">
        {data.length === 0 ? empty : (
          <ClaimTable
            claims={data.map((claim) => summarize(claim, ctx.tenant.locale))}
            query={asked}
            region={regionOf(ctx)}
            inspects={inspects}
          />
        )}
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>,
  );
});
