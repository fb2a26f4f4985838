import { PageHeading } from "../../components/Card.tsx";
import type { FormState } from "../../components/Form.tsx";
import { NewRequest } from "../../domain/access/passes.ts";
import { parse } from "../../domain/parse.ts";
import { Problem } from "../../domain/problems.ts";
import { requestAccess } from "../../services/access/passes.ts";
import type { Exchange } from "../_env.ts";
import { filled, onSubmit, page } from "../_page.ts";
import { renderPage } from "../_render.tsx";
import { requestForm } from "./_request-form.tsx";

async function show(c: Exchange, form: FormState = { values: c.req.query() }): Promise<Response> {
  const asking = await requestForm(c.var.ctx, filled(form.values), form);
  if (!asking) {
    throw new Problem("bad_request", "Temporary access is asked for from the screen that you could not open.");
  }
  const content = (
    <div class="stack narrow">
      <PageHeading title="Temporary access" />
      {asking}
    </div>
  );
  return renderPage(c, "Temporary access", content, form.problem?.status);
}

export const GET = page(null, show);

export const POST = page(null, (c) =>
  onSubmit(c, async (values) => {
    await requestAccess(
      c.var.ctx,
      parse(NewRequest, { ...filled(values), minutes: Number(values.minutes), unmask: Boolean(values.unmask) }),
    );
    return c.redirect("/access", 303);
  }, show));
