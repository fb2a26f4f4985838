import { Download, Smartphone } from "lucide-preact";
import type { JSX } from "preact";
import { Badge } from "../../components/Badge.tsx";
import { LinkButton, PostButton } from "../../components/Button.tsx";
import { Card, Empty, PageHeading, Pairs } from "../../components/Card.tsx";
import { FormProblem, type FormState } from "../../components/Form.tsx";
import { Pager } from "../../components/Paging.tsx";
import { type Column, Table, TwoLines } from "../../components/Table.tsx";
import { formatInstant } from "../../domain/format.ts";
import { Paging } from "../../domain/parse.ts";
import type { KeySet } from "../../domain/seals/formats.ts";
import type { DeviceView } from "../../domain/seals/views.ts";
import { listDevices, revokeDevice } from "../../services/seals/devices.ts";
import { publishedKeys, revokeKey, rotateKey } from "../../services/seals/keys.ts";
import type { Exchange } from "../_env.ts";
import { backHere, onSubmit, page, queryOf, regionOf, type Values } from "../_page.ts";
import { renderPage } from "../_render.tsx";

/** Revoking cannot be undone, so it takes two steps, and says what follows. */
function Revoke({ values, follows }: { values: Values; follows: string }): JSX.Element {
  return (
    <details>
      <summary>Revoke</summary>
      <p class="quiet small">{follows}</p>
      <PostButton compact look="danger" values={values}>Revoke for good</PostButton>
    </details>
  );
}

async function show(c: Exchange, form: FormState = { values: {} }): Promise<Response> {
  const { ctx } = c.var;
  const [{ keys }, devices] = await Promise.all([
    publishedKeys(ctx, ctx.tenant.id),
    listDevices(ctx, queryOf(c, Paging)),
  ]);
  const when = (instant = ""): string => formatInstant(instant, regionOf(ctx));
  const keyColumns: Column<KeySet["keys"][number]>[] = [
    { name: "Fingerprint", cell: ({ kid = "" }) => <span class="code" title={kid}>{kid.slice(0, 16)}…</span> },
    { name: "Made", cell: ({ createdAt }) => when(createdAt) },
    {
      name: "State",
      cell: ({ retiredAt, revokedAt }) =>
        revokedAt
          ? <Badge tone="bad">Revoked {when(revokedAt)}</Badge>
          : retiredAt
          ? <Badge>Verifies only</Badge>
          : <Badge tone="good">In use</Badge>,
    },
    {
      name: "Actions",
      kind: "actions",
      cell: ({ kid = "", revokedAt }) =>
        !revokedAt && (
          <Revoke values={{ key: kid }} follows="Its seals will carry a warning, unless they were time-stamped." />
        ),
    },
  ];
  const deviceColumns: Column<DeviceView>[] = [
    {
      name: "Device",
      cell: ({ name, owner }) => (
        <TwoLines below={name}>
          <strong>{owner}</strong>
        </TwoLines>
      ),
    },
    { name: "Enrolled", cell: ({ enrolledAt }) => when(enrolledAt) },
    {
      name: "State",
      cell: ({ revokedAt }) => <Badge tone={revokedAt ? "bad" : "good"}>{revokedAt ? "Revoked" : "Trusted"}</Badge>,
    },
    {
      name: "Actions",
      kind: "actions",
      cell: ({ id, revokedAt }) =>
        !revokedAt && <Revoke values={{ device: id }} follows="What it sends from now on is sealed with a warning." />,
    },
  ];
  const content = (
    <>
      <PageHeading title="Sealing" text="Every file is sealed as it arrives. Anyone can check a seal, with no account.">
        <LinkButton href="/verify">Open the verifier</LinkButton>
        <LinkButton href={`/api/v1/proof/issuers/${ctx.tenant.id}/jwks.json`} icon={Download}>Public keys</LinkButton>
      </PageHeading>
      <FormProblem form={form} />
      <Card title="Signing keys" flush aside={<PostButton compact values={{ rotate: 1 }}>Start a new key</PostButton>}>
        <Table caption="Signing keys" columns={keyColumns} rows={keys} />
      </Card>
      <Card title="Enrolled devices" flush>
        {devices.data.length > 0
          ? <Table caption="Enrolled devices" columns={deviceColumns} rows={devices.data} />
          : (
            <Empty
              icon={Smartphone}
              title="No devices yet"
              text="A phone enrols its key when someone signs in to the field app on it."
            />
          )}
      </Card>
      <Pager url={c.req.url} nextCursor={devices.nextCursor} />
      <Card title="Outside services">
        <Pairs
          of={{
            "Time stamps": ctx.timestamps
              ? `From ${new URL(ctx.timestamps.url).host}`
              : "Off, so a seal's time is this server's own. The operator can set CLAIMFLOW_TSA_URL.",
            Geocoder: ctx.geocoderUrl
              ? "On"
              : "Off, so a place of loss is pinned by hand. The operator can set CLAIMFLOW_GEOCODER_URL.",
          }}
        />
      </Card>
    </>
  );
  return renderPage(c, "Sealing", content, form.problem?.status);
}

export const GET = page("workspace.manage", show);
export const POST = page("workspace.manage", (c) =>
  onSubmit(c, async ({ key, device, rotate }) => {
    if (rotate) await rotateKey(c.var.ctx);
    if (key) await revokeKey(c.var.ctx, key);
    if (device) await revokeDevice(c.var.ctx, device);
    return backHere(c);
  }, show));
