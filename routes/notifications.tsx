import { Bell } from "lucide-preact";
import { Badge } from "../components/Badge.tsx";
import { PostButton } from "../components/Button.tsx";
import { Empty, PageHeading } from "../components/Card.tsx";
import { Pager } from "../components/Paging.tsx";
import { formatInstant } from "../domain/format.ts";
import { Paging } from "../domain/parse.ts";
import { listNotifications, markAllRead } from "../services/messaging/notifications.ts";
import { backHere, page, queryOf, regionOf } from "./_page.ts";
import { renderPage } from "./_render.tsx";

export const GET = page(null, async (c) => {
  const { ctx } = c.var;
  const { data, nextCursor } = await listNotifications(ctx, queryOf(c, Paging));
  return renderPage(
    c,
    "Notifications",
    <div class="stack narrow">
      <PageHeading title="Notifications">
        {data.some(({ read }) => !read) && <PostButton values={{}}>Mark all as read</PostButton>}
      </PageHeading>
      <div class="card">
        {data.length === 0 && (
          <Empty
            icon={Bell}
            title="Nothing new"
            text="You are told here when work is given to you, or someone adds to your claim."
          />
        )}
        <ul class="divided">
          {data.map(({ id, text, claimNumber, path, read, createdAt }) => (
            <li key={id} class="row">
              <a class="grow prose" style={{ flexBasis: "14rem" }} href={path}>
                {claimNumber && `${claimNumber}: `}
                {text}
              </a>
              {!read && <Badge tone="info">New</Badge>}
              <span class="quiet small">{formatInstant(createdAt, regionOf(ctx))}</span>
            </li>
          ))}
        </ul>
      </div>
      <Pager url={c.req.url} nextCursor={nextCursor} />
    </div>,
  );
});

export const POST = page(null, (c) => markAllRead(c.var.ctx).then(() => backHere(c)));
