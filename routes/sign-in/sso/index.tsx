import { setCookie } from "hono/cookie";
import { Button, LinkButton } from "../../../components/Button.tsx";
import { Field, FormProblem, type FormState } from "../../../components/Form.tsx";
import { Doorway } from "../../../components/Shell.tsx";
import { Problem } from "../../../domain/problems.ts";
import { beginSignOn, JOURNEY_SECONDS } from "../../../services/access/single-sign-on.ts";
import type { Exchange } from "../../_env.ts";
import { openPage } from "../../_page.ts";
import { renderDocument } from "../../_render.tsx";
import { destination, JOURNEY_COOKIE } from "../../_session.ts";

function ask(c: Exchange, form: FormState): Response {
  const content = (
    <Doorway title="Single sign-on">
      <form class="stack">
        <FormProblem form={form} />
        <input type="hidden" name="next" value={destination(c)} />
        <Field form={form} name="workspace" label="Your workspace's short name" autofocus />
        <Button type="submit" look="primary">Continue</Button>
      </form>
    </Doorway>
  );
  return renderDocument(c, "Single sign-on", content, form.problem?.status);
}

export const GET = openPage(async (c) => {
  const workspace = c.req.query("workspace")?.trim().toLowerCase();
  if (!workspace) return ask(c, { values: {} });
  try {
    const { url, journey } = await beginSignOn(c.var.host.platform, workspace, destination(c));
    const secure = c.var.host.publicUrl?.startsWith("https:");
    setCookie(c, JOURNEY_COOKIE, journey, {
      path: "/sign-in/sso",
      httpOnly: true,
      sameSite: "Lax",
      secure,
      maxAge: JOURNEY_SECONDS,
    });
    // Our policy lets a form lead only to our own pages, redirects included, so a page takes the last step.
    const onward = (
      <Doorway title="Taking you to your provider">
        <LinkButton href={url} look="primary">Continue</LinkButton>
      </Doorway>
    );
    return renderDocument(c, "Single sign-on", onward, 200, <meta http-equiv="refresh" content={`0;url=${url}`} />);
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return ask(c, { values: { workspace }, problem: error.toJSON() });
  }
});
