import { Button } from "../../components/Button.tsx";
import { Field, FormProblem, type FormState } from "../../components/Form.tsx";
import { Doorway } from "../../components/Shell.tsx";
import type { Exchange } from "../_env.ts";
import { onSubmit, openPage } from "../_page.ts";
import { renderDocument } from "../_render.tsx";
import { beginSession, destination, withoutSession } from "../_session.ts";

function show(c: Exchange, form: FormState = { values: {} }): Response {
  const content = (
    <Doorway title="Enter your code" text="From your authenticator app, or one of your backup codes.">
      <form method="post" class="stack">
        <FormProblem form={form} />
        <Field form={{ values: {} }} name="code" label="Code" autocomplete="one-time-code" autofocus />
        <Button type="submit" look="primary">Sign in</Button>
      </form>
      <p class="quiet small">
        Lost both? An admin can take your second factor away. <a href="/sign-in">Start again</a>
      </p>
    </Doorway>
  );
  return renderDocument(c, "Enter your code", content, form.problem?.status);
}

export const GET = openPage(show);

export const POST = openPage((c) =>
  onSubmit(c, async ({ code = "" }) => {
    const { cookies, email } = await c.var.host.platform.identity.proveCode(withoutSession(c), code);
    beginSession(c, email, cookies);
    return c.redirect(destination(c), 303);
  }, show)
);
