import { Button, LinkButton } from "../../components/Button.tsx";
import { Field, FormProblem, type FormState } from "../../components/Form.tsx";
import { NewPassword } from "../../components/NewPassword.tsx";
import { Doorway } from "../../components/Shell.tsx";
import { NewAccount } from "../../domain/access/people.ts";
import { parse } from "../../domain/parse.ts";
import { inWords } from "../../domain/work/labels.ts";
import { acceptInvitation, openInvitation } from "../../services/access/invitations.ts";
import { asSystem } from "../../services/context.ts";
import { activeConnection } from "../../services/messaging/connection-store.ts";
import type { Exchange } from "../_env.ts";
import { onSubmit, openPage } from "../_page.ts";
import { renderDocument } from "../_render.tsx";
import { enterWorkspace, signIn } from "../_session.ts";

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const { link: { scope }, tenant, user } = await openInvitation(c.var.host.platform, c.req.param("token") ?? "");
  const hasProvider = await activeConnection(asSystem(c.var.host.platform, tenant), "oidc");
  const content = (
    <Doorway title={`Join ${tenant.name}`} text={`${scope.email} is invited with the role ${inWords(scope.role)}.`}>
      <form method="post" class="stack">
        <FormProblem form={form} />
        <input hidden readOnly autocomplete="username" value={scope.email} />
        {!user && <Field form={form} name="name" label="Your name" autocomplete="name" autofocus />}
        {user
          ? (
            <Field
              form={form}
              name="password"
              label="Your ClaimFlow password"
              type="password"
              autocomplete="current-password"
            />
          )
          : <NewPassword form={form} />}
        <Button type="submit" look="primary">Join</Button>
      </form>
      {hasProvider && <LinkButton href={`/sign-in/sso?workspace=${tenant.slug}`}>Join by single sign-on</LinkButton>}
    </Doorway>
  );
  return renderDocument(c, "Join", content, form.problem?.status);
}

export const GET = openPage(show);

export const POST = openPage((c) =>
  onSubmit(c, async ({ name, password = "" }) => {
    const [{ platform }, token] = [c.var.host, c.req.param("token") ?? ""];
    const { link: { scope: { email } }, user } = await openInvitation(platform, token);
    const next = user && await signIn(c, email, password);
    const tenant = await acceptInvitation(platform, token, user ?? parse(NewAccount, { name, email, password }));
    enterWorkspace(c, tenant.id);
    return c.redirect(next ?? await signIn(c, email, password), 303);
  }, show)
);
