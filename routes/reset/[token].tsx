import { Button } from "../../components/Button.tsx";
import { FormProblem, type FormState } from "../../components/Form.tsx";
import { NewPassword } from "../../components/NewPassword.tsx";
import { Doorway } from "../../components/Shell.tsx";
import { NewAccount } from "../../domain/access/people.ts";
import { parse } from "../../domain/parse.ts";
import { openReset, resetPassword } from "../../services/access/accounts.ts";
import type { Exchange } from "../_env.ts";
import { onSubmit, openPage } from "../_page.ts";
import { renderDocument } from "../_render.tsx";
import { signIn } from "../_session.ts";

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const { user } = await openReset(c.var.host.platform, c.req.param("token") ?? "");
  const content = (
    <Doorway title="Choose a new password" text={`For ${user.email}. You will be signed out everywhere else.`}>
      <form method="post" class="stack">
        <FormProblem form={form} />
        <input hidden readOnly autocomplete="username" value={user.email} />
        <NewPassword form={form} label="New password" />
        <Button type="submit" look="primary">Save and sign in</Button>
      </form>
    </Doorway>
  );
  return renderDocument(c, "New password", content, form.problem?.status);
}

export const GET = openPage(show);

export const POST = openPage((c) =>
  onSubmit(c, async (values) => {
    const { password } = parse(NewAccount.pick({ password: true }), values);
    const { platform } = c.var.host;
    const { email } = await resetPassword(platform, c.req.param("token") ?? "", password);
    return c.redirect(await signIn(c, email, password), 303);
  }, show)
);
