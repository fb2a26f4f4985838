import { Badge } from "../components/Badge.tsx";
import { PostButton } from "../components/Button.tsx";
import { PageHeading } from "../components/Card.tsx";
import { FormProblem, type FormState } from "../components/Form.tsx";
import { describePurpose } from "../domain/rulesets/privacy.ts";
import { declarePurpose, privacyRules } from "../services/privacy/rules.ts";
import type { Exchange } from "./_env.ts";
import { onSubmit, page } from "./_page.ts";
import { renderPage } from "./_render.tsx";
import { destination } from "./_session.ts";

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const [{ purposes }, current] = [await privacyRules(c.var.ctx), c.var.ctx.actor.rights.purpose?.key];
  const content = (
    <div class="stack narrow">
      <PageHeading
        title="Your purpose"
        text="It is recorded with all that you look at. Data that it does not use is masked."
      />
      <FormProblem form={form} spelled />
      <ul class="card divided">
        {purposes.map((purpose) => (
          <li key={purpose.key} class="row">
            <div class="grow prose" style={{ flexBasis: "14rem" }}>
              <strong>{purpose.name}</strong>
              <p class="quiet small">{describePurpose(purpose)}</p>
            </div>
            {purpose.key === current
              ? <Badge tone="good">Declared</Badge>
              : (
                <PostButton compact values={{ purpose: purpose.key }} aria-label={`Declare ${purpose.name}`}>
                  Declare
                </PostButton>
              )}
          </li>
        ))}
      </ul>
    </div>
  );
  return renderPage(c, "Your purpose", content, form.problem?.status);
}

export const GET = page(null, show);

export const POST = page(null, (c) =>
  onSubmit(c, async ({ purpose = "" }) => {
    await declarePurpose(c.var.ctx, purpose);
    return c.redirect(destination(c), 303);
  }, show));
