import type { ComponentChildren, JSX } from "preact";
import { Badge, type Tone } from "./Badge.tsx";
import { type Column, Table } from "./Table.tsx";

/** The parts of JSON Schema that the reference shows. */
export interface Schema {
  $ref?: string;
  type?: string | string[];
  format?: string;
  description?: string;
  enum?: unknown[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  allOf?: Schema[];
  anyOf?: Schema[];
  oneOf?: Schema[];
}

interface Body {
  description?: string;
  content?: Record<string, { schema?: Schema }>;
}

export interface Operation {
  tags: string[];
  summary: string;
  description?: string;
  parameters?: { name: string; in: string; required?: boolean; description?: string; schema?: Schema }[];
  requestBody?: Body;
  responses: Record<string, Body>;
}

type Row = { name: string; schema: Schema; note?: string; required?: boolean };

const METHOD_TONES: Record<string, Tone> = { get: "info", post: "good", put: "warn", patch: "warn", delete: "bad" };

/** Text in which backticks mark code. */
export function Prose({ text = "" }: { text?: string }): JSX.Element {
  return <>{text.split("`").map((part, at) => (at % 2 ? <code key={at}>{part}</code> : part))}</>;
}

function typeOf(schema: Schema): ComponentChildren {
  const [name, union] = [schema.$ref?.split("/").at(-1), schema.anyOf ?? schema.oneOf ?? schema.allOf?.slice(0, 1)];
  if (name) return <a href={`#${name}`}>{name}</a>;
  if (union) return union.flatMap((one, at) => [at > 0 && " | ", typeOf(one)]);
  if (schema.enum) return schema.enum.map(String).join(" | ");
  if (schema.items) return <>list of {typeOf(schema.items)}</>;
  if (schema.properties) {
    return [
      "{ ",
      Object.entries(schema.properties).map(([key, one], at) => [at > 0 && ", ", key, ": ", typeOf(one)]),
      " }",
    ];
  }
  return schema.format === "binary" ? "file" : [schema.type ?? "any"].flat().join(" | ");
}

const COLUMNS: Column<Row>[] = [
  {
    name: "Name",
    cell: ({ name, required }) => (
      <span class="nowrap">
        <code>{name}</code>
        {!required && <span class="quiet">?</span>}
      </span>
    ),
  },
  { name: "Type", kind: "wide", cell: ({ schema }) => <code>{typeOf(schema)}</code> },
  {
    name: "Notes",
    kind: "wide",
    cell: ({ schema, note }) => (note ?? schema.description) && <Prose text={note ?? schema.description} />,
  },
];

export function SchemaTable({ name, schema }: { name: string; schema: Schema }): JSX.Element {
  const parts = schema.allOf ?? [schema];
  const rows = parts.flatMap(({ properties = {}, required }) =>
    Object.entries(properties).map(([key, one]) => ({ name: key, schema: one, required: required?.includes(key) }))
  );
  return (
    <>
      {(schema.allOf || rows.length === 0) && (
        <p class="padded">
          {schema.allOf && "All of "}
          <code>{typeOf(schema)}</code>
          {schema.allOf && ", and:"}
        </p>
      )}
      {rows.length > 0 && <Table caption={name} columns={COLUMNS} rows={rows} />}
    </>
  );
}

export function OperationDetails(
  { method, path, operation }: { method: string; path: string; operation: Operation },
): JSX.Element {
  const { summary, description, parameters = [], requestBody, responses } = operation;
  const rows = parameters.map(({ name, schema = {}, required, description = "", in: place }) => {
    return { name, schema, required, note: `In the ${place}. ${description}` };
  });
  return (
    <details class="operation">
      <summary>
        <Badge tone={METHOD_TONES[method]}>{method.toUpperCase()}</Badge>
        <code>{path}</code>
        <span class="quiet">{summary}</span>
      </summary>
      <div class="padded stack">
        {description && (
          <p>
            <Prose text={description} />
          </p>
        )}
        {rows.length > 0 && (
          <div class="card">
            <Table caption="Parameters" columns={COLUMNS} rows={rows} />
          </div>
        )}
        {Object.entries(requestBody?.content ?? {}).map(([type, { schema = {} }]) => (
          <div key={type} class="card">
            <header>
              <h3>Body: {type}</h3>
            </header>
            <SchemaTable name="Body" schema={schema} />
          </div>
        ))}
        <ul>
          {Object.entries(responses).map(([status, { description, content = {} }]) => (
            <li key={status}>
              <strong>{status === "default" ? "Otherwise" : status}</strong> {description}
              {Object.values(content).map(({ schema = {} }, at) => (
                <span key={at}>
                  : <code>{typeOf(schema)}</code>
                </span>
              ))}
            </li>
          ))}
        </ul>
      </div>
    </details>
  );
}
