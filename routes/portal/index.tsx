import { FolderOpen, Plus } from "lucide-preact";
import { LinkButton } from "../../components/Button.tsx";
import { Empty, PageHeading } from "../../components/Card.tsx";
import { Pager } from "../../components/Paging.tsx";
import { StatusBadge } from "../../components/StatusBadge.tsx";
import { isStaff } from "../../domain/access/decision.ts";
import { summarize } from "../../domain/claims/summary.ts";
import { ClaimQuery } from "../../domain/claims/views.ts";
import { listClaims } from "../../services/claims/view.ts";
import { onlyPortal } from "../../services/claims/portal.ts";
import { dressAs } from "../_brand.ts";
import { openPage, queryOf } from "../_page.ts";
import { renderPortal } from "../_render.tsx";
import { contextFromSession } from "../_session.ts";

export const GET = openPage(async (c) => {
  const ctx = await contextFromSession(c);
  const slug = ctx ? ctx.tenant.slug : await onlyPortal(c.var.host.platform);
  if (!ctx || isStaff(ctx.actor)) return c.redirect(slug ? `/portal/report/${slug}` : "/sign-in?next=/portal");
  c.set("ctx", ctx);
  await dressAs(c, ctx);
  const { data, nextCursor } = await listClaims(ctx, queryOf(c, ClaimQuery));
  return renderPortal(
    c,
    "Your claims",
    <>
      <PageHeading title="Your claims">
        <LinkButton href={`/portal/report/${slug}`} look="primary" icon={Plus}>Report a loss</LinkButton>
      </PageHeading>
      <div class="card">
        {data.length === 0 && (
          <Empty
            icon={FolderOpen}
            title="You have no claims"
            text="If something has happened, report it here in a few steps."
          />
        )}
        <ul class="divided">
          {data.map((claim) => summarize(claim, ctx.tenant.locale)).map(({ id, number, status, cause, lossDate }) => (
            <li key={id} class="row spread">
              <div>
                <a href={`/portal/claims/${id}`}>{number}</a>
                <p class="quiet small">{[cause, lossDate].filter(Boolean).join(" on ")}</p>
              </div>
              <StatusBadge status={status} />
            </li>
          ))}
        </ul>
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>,
  );
});
