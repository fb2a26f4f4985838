import { type Operation, OperationDetails, Prose, type Schema, SchemaTable } from "../../components/ApiReference.tsx";
import { Wordmark } from "../../components/Brand.tsx";
import { LinkButton } from "../../components/Button.tsx";
import { Card, PageHeading } from "../../components/Card.tsx";
import { PROBLEMS } from "../../domain/problems.ts";
import { absoluteUrl } from "../_env.ts";
import { openPage } from "../_page.ts";
import { renderDocument } from "../_render.tsx";
import { API_ROOT, createApi } from "./_api.ts";

interface Described {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

const CONVENTIONS = [
  "Make a key under API keys, or with `claimflow key create`, and send it as `Authorization: Bearer KEY`.",
  "Lists are `{data, nextCursor}`. Pass `nextCursor` back as `cursor` for the next page.",
  "Every POST takes `Idempotency-Key`, and updates take `If-Match`. Another workspace's id is a 404.",
  "Errors are RFC 9457 problems, with a stable `code`.",
];

export const GET = openPage(async (c) => {
  const { paths, components }: Described = await (await createApi().request("/openapi.json")).json();
  const operations = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({ path, method, operation }))
  );
  const example = `curl ${absoluteUrl(c, `${API_ROOT}/intake`)} \\
  -H "Authorization: Bearer $KEY" -H "Prefer: wait=30" \\
  -F "message=Hail broke my windshield yesterday." -F files=@photo.jpg`;
  return renderDocument(
    c,
    "API reference",
    <main class="doorway wide">
      <Wordmark />
      <PageHeading title="API reference" text={`Every path is under ${API_ROOT}.`}>
        <LinkButton href={`${API_ROOT}/openapi.json`}>OpenAPI document</LinkButton>
      </PageHeading>
      <Card title="Start here">
        <pre class="sample" tabIndex={0}>{example}</pre>
        <ul class="stack tight">
          {CONVENTIONS.map((text) => (
            <li key={text}>
              <Prose text={text} />
            </li>
          ))}
        </ul>
      </Card>
      {[...Map.groupBy(operations, ({ operation }) => operation.tags.join())].map(([tag, group]) => (
        <Card key={tag} title={tag} flush>
          {group.map((one) => <OperationDetails key={one.method + one.path} {...one} />)}
        </Card>
      ))}
      {Object.entries(components.schemas).map(([name, schema]) => (
        <Card key={name} id={name} title={`Shape: ${name}`} flush>
          <SchemaTable name={name} schema={schema} />
        </Card>
      ))}
      <Card title="Problem codes" flush>
        <ul class="divided">
          {Object.entries(PROBLEMS).map(([code, { status, title }]) => (
            <li key={code} id={code}>
              {status} <code>{code}</code>: {title}
            </li>
          ))}
        </ul>
      </Card>
    </main>,
  );
});
