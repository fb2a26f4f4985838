import { ClipboardCheck } from "lucide-preact";
import { Empty, PageHeading } from "../components/Card.tsx";
import { Pager, withQuery } from "../components/Paging.tsx";
import { CLAIM_FIELDS, FIELDS } from "../domain/facts/fields.ts";
import { ReviewQuery } from "../domain/facts/views.ts";
import { ReviewQueue } from "../islands/facts/ReviewQueue.tsx";
import { Filters } from "../islands/shell/Filters.tsx";
import { can } from "../services/access/authorize.ts";
import { listReviewItems } from "../services/facts/review.ts";
import { assigneeFilter, deskChoices } from "./_desk-choices.ts";
import { factSetting, filled, page, queryOf } from "./_page.ts";
import { renderPage } from "./_render.tsx";

const FIELD_CHOICES = Object.fromEntries(CLAIM_FIELDS.map((field) => [field, FIELDS[field].label]));

export const GET = page("claim.inspect", async (c) => {
  const { ctx } = c.var;
  const { data, nextCursor } = await listReviewItems(ctx, queryOf(c, ReviewQuery, { limit: "20" }));
  const { people } = await deskChoices(ctx);
  // Without the right to assign, people may still take free work and let go of their own.
  const reviewers = Object.fromEntries(
    Object.entries(people).filter(([id]) => id === ctx.actor.id || can(ctx, "claim.assign")),
  );
  const listPath = `/review-items?${new URLSearchParams({ limit: "20", ...filled(c.req.query()) })}`;
  const selects = [
    { name: "field", label: "Field", any: "Every field", choices: FIELD_CHOICES },
    assigneeFilter(people),
  ];
  return renderPage(
    c,
    "Review",
    <>
      <PageHeading
        title="Review"
        text="Values that are unsure, or that the evidence disagrees on. Enter confirms one and moves to the next."
      />
      <Filters search="Search claims" selects={selects} query={c.req.query()} />
      {data.length > 0
        ? (
          <ReviewQueue
            items={data}
            setting={await factSetting(ctx)}
            here={withQuery(c.req.url, {})}
            {...{ reviewers, listPath }}
          />
        )
        : (
          <div class="card">
            <Empty
              icon={ClipboardCheck}
              title="Nothing to review"
              text="Unsure values wait here, beside the place they were read from."
            />
          </div>
        )}
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </>,
  );
});
