import { PageHeading } from "../../components/Card.tsx";
import { SightView } from "../../components/Sight.tsx";
import { openSnapshot } from "../../services/access/see-as.ts";
import { page, regionOf } from "../_page.ts";
import { renderPage } from "../_render.tsx";

export const GET = page(null, async (c) => {
  const sight = await openSnapshot(c.var.ctx, c.req.param("token") ?? "");
  const title = `A snapshot of ${sight.number}`;
  return renderPage(
    c,
    title,
    <div class="stack" style={{ maxWidth: "66rem" }}>
      <PageHeading title={title} text="It shows the claim and the roles as they were then." />
      <SightView sight={sight} region={regionOf(c.var.ctx)} />
    </div>,
  );
});
