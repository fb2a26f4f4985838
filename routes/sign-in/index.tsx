import { Button, LinkButton } from "../../components/Button.tsx";
import { Field, FormProblem, type FormState } from "../../components/Form.tsx";
import { Notice } from "../../components/Notice.tsx";
import { Doorway } from "../../components/Shell.tsx";
import { needsSetup } from "../../services/access/setup.ts";
import type { Exchange } from "../_env.ts";
import { onSubmit, openPage } from "../_page.ts";
import { renderDocument } from "../_render.tsx";
import { contextFromSession, destination, signIn } from "../_session.ts";

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  if (await needsSetup(c.var.host.platform)) {
    const text =
      "Open the one-time link that ClaimFlow printed when it started. If you have lost it, start ClaimFlow again.";
    return renderDocument(c, "Not set up yet", <Doorway title="ClaimFlow is not set up yet" text={text} />);
  }
  if (!form.problem && await contextFromSession(c)) return c.redirect(destination(c));
  const content = (
    <Doorway title="Sign in">
      {c.var.person && (
        <Notice tone="warn">Your access has been ended. Ask an admin of your workspace to restore it.</Notice>
      )}
      <form method="post" class="stack">
        <FormProblem form={form} />
        <Field form={form} name="email" label="Email" type="email" autocomplete="username" autofocus />
        <Field form={form} name="password" label="Password" type="password" autocomplete="current-password" />
        <Button type="submit" look="primary">Sign in</Button>
      </form>
      <LinkButton href={`/sign-in/sso?${new URLSearchParams({ next: destination(c) })}`}>Use single sign-on</LinkButton>
      <p class="quiet small">Forgot your password? An admin can make you a link to choose a new one.</p>
      <p class="quiet small">
        Were you sent a sealed file? <a href="/verify">Verify it</a> with no account.
      </p>
    </Doorway>
  );
  return renderDocument(c, "Sign in", content, form.problem?.status);
}

export const GET = openPage(show);

export const POST = openPage((c) =>
  onSubmit(c, async ({ email = "", password = "" }) => {
    return c.redirect(await signIn(c, email, password, destination(c)), 303);
  }, show)
);
