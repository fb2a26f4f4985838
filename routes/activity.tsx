import { Activity } from "lucide-preact";
import { Empty, PageHeading } from "../components/Card.tsx";
import { Pager } from "../components/Paging.tsx";
import { formatInstant } from "../domain/format.ts";
import { ActivityQuery } from "../domain/ledger/views.ts";
import { Filters } from "../islands/shell/Filters.tsx";
import { Live } from "../islands/shell/Live.tsx";
import { changePosition, listActivity } from "../services/ledger/activity.ts";
import { deskChoices } from "./_desk-choices.ts";
import { page, queryOf, regionOf } from "./_page.ts";
import { renderPage } from "./_render.tsx";

export const GET = page("claim.inspect", async (c) => {
  const { ctx } = c.var;
  const position = await changePosition(ctx);
  const { data, nextCursor } = await listActivity(ctx, queryOf(c, ActivityQuery));
  const choices = { people: "People only", me: "Mine", ...(await deskChoices(ctx)).people };
  return renderPage(
    c,
    "Activity",
    <div class="stack narrow">
      <PageHeading title="Activity" text="What is happening on the claims that you can see." />
      <Filters
        search="Search for a claim"
        selects={[{ name: "actor", label: "By", any: "Everyone's", choices }]}
        query={c.req.query()}
      />
      <div class="stack" data-live>
        <div class="card padded">
          {data.length === 0 && (
            <Empty
              icon={Activity}
              title="Nothing has happened here"
              text="Each change to a claim shows as it is made."
            />
          )}
          <ol class="timeline">
            {data.map(({ claimId, claimNumber, summary, actor, at }, place) => (
              <li key={place} data-person={actor.id !== "system"}>
                <p class="prose">
                  <a href={`/claims/${claimId}`}>{claimNumber}</a> {summary}
                </p>
                <p class="quiet small">{actor.name}, {formatInstant(at, regionOf(ctx))}</p>
              </li>
            ))}
          </ol>
        </div>
        <Pager url={c.req.url} nextCursor={nextCursor} />
      </div>
      <Live position={position} />
    </div>,
  );
});
