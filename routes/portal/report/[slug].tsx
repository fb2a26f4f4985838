import { PageHeading } from "../../../components/Card.tsx";
import { dayIn } from "../../../domain/format.ts";
import { ReportWizard } from "../../../islands/portal/ReportWizard.tsx";
import { portalOffer } from "../../../services/claims/portal.ts";
import { dressAs } from "../../_brand.ts";
import { openPage } from "../../_page.ts";
import { renderPortal } from "../../_render.tsx";
import { reporterIn } from "../../api/portal.ts";

export const GET = openPage(async (c) => {
  const ctx = await reporterIn(c, c.req.param("slug") ?? "");
  const [{ slug, locale, currency, timeZone }, signedIn] = [ctx.tenant, ctx.actor.kind === "person"];
  if (signedIn) c.set("ctx", ctx);
  await dressAs(c, ctx);
  const { welcome, channels, policies } = await portalOffer(ctx);
  const known: Record<string, string> = signedIn
    ? { insuredName: ctx.actor.name, email: c.var.person?.email ?? "" }
    : {};
  return renderPortal(
    c,
    "Report a loss",
    <>
      <PageHeading verbatim title="Report a loss" text={welcome} />
      <ReportWizard {...{ slug, locale, currency, known, channels, policies }} today={dayIn(timeZone, ctx.now())} />
      <p class="quiet small">If anyone is in danger, call the emergency services first.</p>
    </>,
  );
});
