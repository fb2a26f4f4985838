import { PageHeading } from "../components/Card.tsx";
import { isStaff } from "../domain/access/decision.ts";
import { IntakeForm } from "../islands/claims/IntakeForm.tsx";
import { page } from "./_page.ts";
import { renderPage } from "./_render.tsx";

export const GET = page(
  "claim.file",
  (c) =>
    !isStaff(c.var.ctx.actor) ? c.redirect(`/portal/report/${c.var.ctx.tenant.slug}`) : renderPage(
      c,
      "Report a loss",
      <div class="stack narrow">
        <PageHeading
          title="Report a loss"
          text="Send what you have. The details are read from it, so there is no form to fill in."
        />
        <IntakeForm claimNumber={c.req.query("claim")} />
      </div>,
    ),
);
