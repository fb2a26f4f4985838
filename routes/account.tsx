import { getCookie } from "hono/cookie";
import { LogOut } from "lucide-preact";
import { Button, PostButton } from "../components/Button.tsx";
import { Card, PageHeading } from "../components/Card.tsx";
import { Field, FormProblem, type FormState, PostForm } from "../components/Form.tsx";
import { NewPassword } from "../components/NewPassword.tsx";
import { Notice } from "../components/Notice.tsx";
import { NewAccount } from "../domain/access/people.ts";
import { ROLES } from "../domain/access/roles.ts";
import { parse } from "../domain/parse.ts";
import type { Exchange } from "./_env.ts";
import { onSubmit, page, type Values } from "./_page.ts";
import { renderPage, THEME_COOKIE } from "./_render.tsx";
import { enterWorkspace, remember, sendCookies, signOut } from "./_session.ts";

const THEMES = { system: "Follow my device", light: "Light", dark: "Dark" };

function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const { actor, tenant } = c.var.ctx;
  const { name, summary } = ROLES[actor.role];
  const content = (
    <div class="stack narrow">
      <PageHeading title={actor.name} text={`${name} in ${tenant.name}. ${summary}`}>
        <PostButton values={{ intent: "sign-out" }} icon={LogOut}>Sign out</PostButton>
      </PageHeading>
      <Card title="Appearance">
        <PostForm class="row bottom">
          <Field
            form={{ values: { theme: getCookie(c, THEME_COOKIE) ?? "system" } }}
            name="theme"
            label="Theme"
            choices={THEMES}
          />
          <Button type="submit" name="intent" value="theme">Apply</Button>
        </PostForm>
      </Card>
      <Card title="Password">
        <PostForm action="/account" class="stack">
          {c.req.query("changed") && (
            <Notice tone="good">Your password is changed, and other devices are signed out.</Notice>
          )}
          <FormProblem form={form} />
          <div class="columns">
            <Field
              form={form}
              name="current"
              label="Current password"
              type="password"
              autocomplete="current-password"
            />
            <NewPassword form={form} label="New password" />
          </div>
          <div>
            <Button type="submit">Change password</Button>
          </div>
        </PostForm>
      </Card>
    </div>
  );
  return renderPage(c, "Your account", content, form.problem?.status);
}

/** Does what the form asks, and says where to go next. */
async function act(c: Exchange, values: Values): Promise<string> {
  const [{ identity }, { headers }] = [c.var.ctx, c.req.raw];
  switch (values.intent) {
    case "sign-out":
      await signOut(c);
      return values.from === "field" ? "/field" : "/sign-in";
    case "switch":
      enterWorkspace(c, values.workspace ?? "");
      return "/";
    case "theme":
      remember(c, THEME_COOKIE, values.theme ?? "system");
      return "/account";
    default: {
      const { password } = parse(NewAccount.pick({ password: true }), values);
      sendCookies(c, await identity.changePassword(headers, values.current ?? "", password));
      return "/account?changed=1";
    }
  }
}

export const GET = page(null, show);
export const POST = page(null, (c) => onSubmit(c, async (values) => c.redirect(await act(c, values), 303), show));
