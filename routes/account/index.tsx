import { LogOut } from "lucide-preact";
import type { JSX } from "preact";
import { Button, LinkButton, PostButton } from "../../components/Button.tsx";
import { Card, PageHeading } from "../../components/Card.tsx";
import { Check, type Choices, Field, FormProblem, type FormState, PostForm } from "../../components/Form.tsx";
import { NewPassword } from "../../components/NewPassword.tsx";
import { Notice } from "../../components/Notice.tsx";
import { localeChoices, zoneChoices } from "../../components/RegionFields.tsx";
import { NewAccount, Preferences } from "../../domain/access/people.ts";
import { parse } from "../../domain/parse.ts";
import { preferencesOf, savePreferences, themeChoices } from "../../services/access/preferences.ts";
import { THEME_COOKIE } from "../_brand.ts";
import type { Exchange } from "../_env.ts";
import { onSubmit, page, type Values } from "../_page.ts";
import { renderPage } from "../_render.tsx";
import { enterWorkspace, remember, requireOwnAccount, sendCookies, signOut } from "../_session.ts";

const PAGE_SIZES = { "25": "25", "50": "50", "100": "100", "200": "200" };

function PreferencesCard({ of, themes }: { of: Preferences; themes: Choices }): JSX.Element {
  const form = { values: Object.fromEntries(Object.entries(of).map(([name, value]) => [name, String(value || "")])) };
  const theWorkspaces = { optional: true, placeholder: " " };
  return (
    <Card title="Preferences">
      <PostForm action="/account" class="stack">
        <div class="columns">
          <Field form={form} name="theme" label="Theme" choices={themes} />
          <Field
            form={form}
            name="itemsPerPage"
            label="Rows on a page"
            choices={{ ...PAGE_SIZES, [of.itemsPerPage]: String(of.itemsPerPage) }}
          />
        </div>
        <div class="columns">
          <Field
            form={form}
            name="locale"
            label="Dates and numbers"
            {...theWorkspaces}
            choices={{ "": "The workspace's", ...localeChoices(form.values.locale) }}
          />
          <Field
            form={form}
            name="timeZone"
            label="Time zone"
            {...theWorkspaces}
            choices={{ "": "The workspace's", ...zoneChoices(form.values.timeZone) }}
          />
        </div>
        <Check form={form} name="emailNotifications">Email me my notifications</Check>
        <div>
          <Button type="submit" name="intent" value="preferences">Save preferences</Button>
        </div>
      </PostForm>
    </Card>
  );
}

function PasswordCard({ form }: { form: FormState }): JSX.Element {
  return (
    <Card title="Password">
      <PostForm action="/account" class="stack">
        <div class="columns">
          <Field form={form} name="current" label="Current password" type="password" autocomplete="current-password" />
          <NewPassword form={form} label="New password" />
        </div>
        <div>
          <Button type="submit">Change password</Button>
        </div>
      </PostForm>
    </Card>
  );
}

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const { ctx, person } = c.var;
  const { name, summary } = ctx.actor.rights;
  const content = (
    <div class="stack narrow">
      <PageHeading verbatim title={ctx.actor.name} text={`${name} in ${ctx.tenant.name}. ${summary}`}>
        <PostButton values={{ intent: "sign-out" }} icon={LogOut}>Sign out</PostButton>
      </PageHeading>
      {c.req.query("changed") && (
        <Notice tone="good">Your password is changed, and other devices are signed out.</Notice>
      )}
      <FormProblem form={form} />
      <PreferencesCard of={preferencesOf(ctx)} themes={await themeChoices(ctx)} />
      {ctx.vouched
        ? <Notice>You came by single sign-on, so your company's provider keeps your password and second factor.</Notice>
        : (
          <>
            <PasswordCard form={form} />
            <Card
              title="Second factor"
              aside={
                <LinkButton compact href="/account/second-factor">
                  {person?.hasSecondFactor ? "Change" : "Set up"}
                </LinkButton>
              }
            >
              <p>
                {person?.hasSecondFactor
                  ? "Signing in also takes a code from your authenticator."
                  : "Only your password protects this account."}
              </p>
            </Card>
          </>
        )}
    </div>
  );
  return renderPage(c, "Your account", content, form.problem?.status);
}

/** Does what the form asks, and says where to go next. */
async function act(c: Exchange, values: Values): Promise<string> {
  const [{ ctx }, { headers }] = [c.var, c.req.raw];
  switch (values.intent) {
    case "sign-out":
      await signOut(c);
      return values.from === "field" ? "/field" : "/sign-in";
    case "switch":
      enterWorkspace(c, values.workspace ?? "");
      return "/";
    case "preferences": {
      const { theme, locale, timeZone, itemsPerPage, emailNotifications } = values;
      const given = {
        theme,
        locale: locale || null,
        timeZone: timeZone || null,
        itemsPerPage: Number(itemsPerPage),
        emailNotifications: Boolean(emailNotifications),
      };
      remember(c, THEME_COOKIE, (await savePreferences(ctx, parse(Preferences, given))).theme);
      return "/account";
    }
    default: {
      requireOwnAccount(c);
      const { password } = parse(NewAccount.pick({ password: true }), values);
      sendCookies(c, await ctx.identity.changePassword(headers, values.current ?? "", password));
      return "/account?changed=1";
    }
  }
}

export const GET = page(null, show);
export const POST = page(null, (c) => onSubmit(c, async (values) => c.redirect(await act(c, values), 303), show));
