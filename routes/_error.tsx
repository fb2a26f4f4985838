import { CircleAlert } from "lucide-preact";
import { LinkButton } from "../components/Button.tsx";
import { Empty, PageHeading } from "../components/Card.tsx";
import { Doorway } from "../components/Shell.tsx";
import type { Problem } from "../domain/problems.ts";
import type { Exchange } from "./_env.ts";
import { renderDocument, renderPage } from "./_render.tsx";
import { requestForm } from "./access/_request-form.tsx";

export async function errorPage(c: Exchange, problem: Problem): Promise<Response> {
  const { title, detail, status } = problem.toJSON();
  const home = <LinkButton href="/">Go to the start</LinkButton>;
  if (!c.var.ctx || status >= 500) {
    return renderDocument(c, title, <Doorway title={title} text={detail}>{home}</Doorway>, status);
  }
  const content = (
    <>
      <PageHeading title={title} />
      <div class="card">
        <Empty icon={CircleAlert} title={detail} text={`You are in ${c.var.ctx.tenant.name}.`}>{home}</Empty>
      </div>
      {problem.lacks && await requestForm(c.var.ctx, problem.lacks)}
    </>
  );
  return renderPage(c, title, content, status);
}
