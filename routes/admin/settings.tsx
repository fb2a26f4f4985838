import { Button, LinkButton } from "../../components/Button.tsx";
import { PageHeading } from "../../components/Card.tsx";
import { Check, Field, FormProblem, type FormState, PostForm } from "../../components/Form.tsx";
import { Notice } from "../../components/Notice.tsx";
import { RegionFields } from "../../components/RegionFields.tsx";
import { WorkspaceSettings } from "../../domain/access/people.ts";
import { parse } from "../../domain/parse.ts";
import { saveWorkspace, workspaceSettings } from "../../services/access/workspaces.ts";
import type { Exchange } from "../_env.ts";
import { onSubmit, page } from "../_page.ts";
import { renderPage } from "../_render.tsx";

function show(c: Exchange, refused?: FormState): Promise<Response> {
  const { requireSecondFactor, ...settings } = workspaceSettings(c.var.ctx.tenant);
  const form = refused ?? { values: { ...settings, requireSecondFactor: requireSecondFactor ? "on" : "" } };
  const content = (
    <div class="stack narrow">
      <PageHeading title="Settings" text="A change of region applies to files read from now on.">
        <LinkButton href="/admin/rules/branding">Logo, colour and words</LinkButton>
      </PageHeading>
      {c.req.query("saved") && !form.problem && <Notice tone="good">Saved.</Notice>}
      <PostForm class="card padded stack">
        <FormProblem form={form} />
        <Field
          form={form}
          name="name"
          label="Workspace name"
          hint={
            <>
              Its short name, for single sign-on and the command line, is <code>{c.var.ctx.tenant.slug}</code>.
            </>
          }
        />
        <RegionFields form={form} />
        <Check form={form} name="requireSecondFactor">
          Staff who sign in with a password must have a second factor
        </Check>
        <div>
          <Button type="submit" look="primary">Save</Button>
        </div>
      </PostForm>
    </div>
  );
  return renderPage(c, "Settings", content, form.problem?.status);
}

export const GET = page("workspace.manage", show);

export const POST = page("workspace.manage", (c) =>
  onSubmit(c, async (values) => {
    await saveWorkspace(
      c.var.ctx,
      parse(WorkspaceSettings, { ...values, requireSecondFactor: Boolean(values.requireSecondFactor) }),
    );
    return c.redirect("/admin/settings?saved=1", 303);
  }, show));
