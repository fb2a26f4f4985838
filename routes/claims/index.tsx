import { FolderOpen, Plus, SearchX, X } from "lucide-preact";
import type { JSX } from "preact";
import { LinkButton } from "../../components/Button.tsx";
import { Empty, PageHeading } from "../../components/Card.tsx";
import { ClaimTable } from "../../components/ClaimTable.tsx";
import { Pager, withQuery } from "../../components/Paging.tsx";
import { isStaff } from "../../domain/access/decision.ts";
import { LEVELS } from "../../domain/claims/levels.ts";
import { summarize } from "../../domain/claims/summary.ts";
import { ClaimQuery } from "../../domain/claims/views.ts";
import { counted } from "../../domain/format.ts";
import { Filters } from "../../islands/shell/Filters.tsx";
import { Live } from "../../islands/shell/Live.tsx";
import { can } from "../../services/access/authorize.ts";
import { matchesIn } from "../../services/claims/matches.ts";
import { countClaims, listClaims } from "../../services/claims/view.ts";
import { changePosition } from "../../services/ledger/activity.ts";
import { namesIn } from "../../services/reports/labels.ts";
import { describeFilter, STATUS_CHOICES } from "../_claim-filters.ts";
import { assigneeFilter, deskChoices } from "../_desk-choices.ts";
import { filled, page, queryOf, regionOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";

function NoClaims({ filtered, canFile }: { filtered: boolean; canFile: boolean }): JSX.Element {
  return filtered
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
        {canFile && <LinkButton href="/intake" look="primary" icon={Plus}>Report a loss</LinkButton>}
      </Empty>
    );
}

export const GET = page("claim.read", async (c) => {
  const { ctx } = c.var;
  if (!isStaff(ctx.actor)) return c.redirect("/portal");
  const [query, asked, region, position] = [
    queryOf(c, ClaimQuery),
    filled(c.req.query()),
    regionOf(ctx),
    await changePosition(ctx),
  ];
  const [{ data, nextCursor }, total, { queues, people }, names] = await Promise.all([
    listClaims(ctx, query),
    countClaims(ctx, query),
    deskChoices(ctx),
    namesIn(ctx),
  ]);
  const selects = [
    { name: "status", label: "Status", any: "Every status", choices: STATUS_CHOICES },
    { name: "queue", label: "Queue", any: "Every queue", choices: queues },
    { name: "level", label: "Validation level", any: "Every level", choices: LEVELS },
    assigneeFilter(people),
    { name: "order", label: "Order", any: "Newest first", choices: { oldest: "Oldest first" } },
  ];
  const { limit: _, ...filter } = query;
  const narrowings = describeFilter(filter, names, region.locale, selects.map(({ name }) => name));
  const matches = await matchesIn(ctx, data.map(({ id }) => id), query.q ?? "");
  return renderPage(
    c,
    "Claims",
    <>
      <div data-live>
        <PageHeading title="Claims" text={counted(total, "claim")} />
      </div>
      <Filters search="Search by name, number, VIN or any word" selects={selects} query={asked} />
      {narrowings.length > 0 && (
        <div class="row" role="group" aria-label="Filters to remove">
          {narrowings.map(([name, words]) => (
            <LinkButton key={name} compact icon={X} href={withQuery(c.req.url, { [name]: null })}>{words}</LinkButton>
          ))}
        </div>
      )}
      <div class="stack" data-live>
        <div class="card">
          {data.length === 0
            ? <NoClaims filtered={Object.keys(asked).length > 0} canFile={can(ctx, "claim.file")} />
            : (
              <ClaimTable
                claims={data.map((claim) => summarize(claim, region.locale))}
                region={region}
                matches={matches}
              />
            )}
        </div>
        <Pager url={c.req.url} nextCursor={nextCursor} />
      </div>
      <Live position={position} />
    </>,
  );
});
