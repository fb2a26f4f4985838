import { z } from "zod";
import { Button } from "../../components/Button.tsx";
import { Field, FormProblem, type FormState } from "../../components/Form.tsx";
import { NewPassword } from "../../components/NewPassword.tsx";
import { RegionFields } from "../../components/RegionFields.tsx";
import { Doorway } from "../../components/Shell.tsx";
import { NewAccount, WorkspaceSettings } from "../../domain/access/people.ts";
import { parse } from "../../domain/parse.ts";
import { GuessRegion } from "../../islands/shell/GuessRegion.tsx";
import { completeSetup, openSetup } from "../../services/access/setup.ts";
import { DEFAULT_REGION } from "../../services/access/workspaces.ts";
import { createSampleWorkspace } from "../../services/samples/workspace.ts";
import type { Exchange } from "../_env.ts";
import { onSubmit, openPage } from "../_page.ts";
import { renderDocument } from "../_render.tsx";
import { enterWorkspace, signIn } from "../_session.ts";

const Setup = z.object({ ...WorkspaceSettings.shape, ...NewAccount.shape, company: WorkspaceSettings.shape.name });

async function show(c: Exchange, form: FormState = { values: { ...DEFAULT_REGION, sample: "on" } }): Promise<Response> {
  await openSetup(c.var.host.platform, c.req.param("token") ?? "");
  const content = (
    <Doorway title="Set up ClaimFlow" text="You will be the first admin. You can invite others next.">
      <form method="post" class="stack">
        <FormProblem form={form} />
        <Field form={form} name="name" label="Your name" autocomplete="name" autofocus />
        <Field form={form} name="email" label="Email" type="email" autocomplete="username" />
        <NewPassword form={form} />
        <Field form={form} name="company" label="Company" autocomplete="organization" />
        <RegionFields form={form} />
        {!form.problem && <GuessRegion />}
        <div>
          <label class="check">
            <input type="checkbox" name="sample" checked={Boolean(form.values.sample)} />
            Also make a sample workspace
          </label>
          <p class="quiet small">Made-up claims to explore, kept apart from your own.</p>
        </div>
        <Button type="submit" look="primary">Create workspace</Button>
      </form>
    </Doorway>
  );
  return renderDocument(c, "Set up", content, form.problem?.status);
}

export const GET = openPage(show);

export const POST = openPage((c) =>
  onSubmit(c, async (values) => {
    const { platform } = c.var.host;
    const { name, email, password, company, ...region } = parse(Setup, values);
    const made = await completeSetup(platform, c.req.param("token") ?? "", { name, email, password }, {
      ...region,
      name: company,
    });
    await signIn(c, email, password);
    const first = values.sample ? await createSampleWorkspace(platform, made.user, region.timeZone) : made.tenant;
    enterWorkspace(c, first.id);
    return c.redirect("/claims", 303);
  }, show)
);
