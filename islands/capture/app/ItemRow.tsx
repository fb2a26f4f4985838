import { useSignal } from "@preact/signals";
import { Image, type LucideIcon, MapPin, MessageSquare, Pencil, Search, UserCheck } from "lucide-preact";
import type { JSX } from "preact";
import { Badge, type Tone } from "../../../components/Badge.tsx";
import { Button } from "../../../components/Button.tsx";
import { GUIDES } from "../../../domain/capture/guides.ts";
import type { ItemContent } from "../../../domain/capture/items.ts";
import {
  claimKeyOf,
  type OutboxRecord,
  type Queued,
  SHOWN_STATES,
  shownState,
} from "../../../domain/capture/outbox.ts";
import { displayValue } from "../../../domain/facts/display.ts";
import { FIELDS } from "../../../domain/facts/fields.ts";
import { formatBytes, formatPercent } from "../../../domain/format.ts";
import { formatPosition } from "../../../domain/seals/geofence.ts";
import type { ScreenProps } from "./screen.ts";

const TONES: Record<keyof typeof SHOWN_STATES, Tone> = {
  reading: "neutral",
  ready: "good",
  queued: "info",
  synced: "good",
  review: "warn",
};

export function StateBadge({ record }: { record: OutboxRecord }): JSX.Element {
  const state = shownState(record);
  return (
    <Badge tone={record.state === "refused" ? "bad" : TONES[state]}>
      <span class="sr-only">Status:</span>
      {SHOWN_STATES[state]}
    </Badge>
  );
}

function describe(content: ItemContent, locale: string): [LucideIcon, string, string] {
  switch (content.kind) {
    case "file": {
      const [best] = content.readings.toSorted((a, b) => b.confidence - a.confidence);
      const kind = content.shot.trigger === "picked"
        ? content.name
        : `${GUIDES[content.shot.guide].name} ${content.shot.frames ? "burst" : "photo"}`;
      return [Image, kind, best?.value ?? formatBytes(content.size)];
    }
    case "note":
      return [MessageSquare, "Note", content.text];
    case "value":
      return [Pencil, FIELDS[content.field].label, displayValue(content.field, content, locale)];
    case "pin":
      return [MapPin, "Place of loss", formatPosition(content.position)];
    case "consent":
      return [UserCheck, "Consent to photos", content.given ? "Given" : "Refused"];
    case "plate_lookup":
      return [Search, "Plate lookup", `${content.plate}, ${content.region}`];
  }
}

function progressOf({ state, unsure, upload, retry, item: { content } }: Queued, online: boolean): string | undefined {
  if (state !== "queued") return undefined;
  if (upload && content.kind === "file") return `${formatPercent(upload.offset / (content.size || 1))} sent`;
  if (unsure) return "Queued. The server will read it again.";
  return online && retry && retry.at > Date.now()
    ? `Next try at ${new Date(retry.at).toLocaleTimeString()}`
    : undefined;
}

/** What can be done about an item that the server would not take. Deleting takes two taps, and is never automatic. */
function Remedies({ field, profile, record }: ScreenProps & { record: Queued }): JSX.Element {
  const { position, trouble, item } = record;
  const asking = useSignal(false);
  async function resend(records: Queued[], edit: (record: Queued) => Partial<OutboxRecord>): Promise<void> {
    for (const one of records) {
      await field.outbox.update(
        one.position,
        (now) => ({ state: "queued", trouble: undefined, retry: undefined, ...edit(now) }),
      );
    }
    field.sync.run(true);
  }
  async function asNewReport(): Promise<void> {
    const claim = { clientId: crypto.randomUUID() };
    const stranded = field.records.value.filter((one) =>
      one.state === "refused" && claimKeyOf(one.item) === claimKeyOf(item)
    );
    await resend(stranded, (now) => ({ item: { ...now.item, claim }, about: { insured: now.about?.insured } }));
    // The desk is told where they belong, and its check for duplicates can find that claim.
    const { number, insured } = record.about ?? {};
    const lines = [
      "These were captured for a claim that is no longer mine.",
      number && `Claim number: ${number}`,
      insured && `Insured name: ${insured}`,
    ];
    await field.save(
      profile,
      field.claim(profile, claim.clientId),
      (capture) => capture.addNote(lines.filter(Boolean).join("\n")),
    );
  }
  const remove = (): void => void field.outbox.remove(position, ({ state }) => state === "refused");

  if (trouble?.code === "stale_version" && item.content.kind === "value") {
    const mine = { ...item, content: { ...item.content, over: "*" } };
    return (
      <div class="row">
        <Button compact onClick={() => resend([record], () => ({ item: mine }))}>Keep mine</Button>
        <Button compact onClick={remove}>Keep theirs</Button>
      </div>
    );
  }
  return (
    <div class="row">
      <Button
        compact
        onClick={() =>
          resend(
            [record],
            () => (trouble?.code === "receipt_mismatch" ? { id: crypto.randomUUID(), upload: undefined } : {}),
          )}
      >
        Try again
      </Button>
      {["forbidden", "not_found", "merged_away"].includes(trouble?.code ?? "") && (
        <Button compact onClick={asNewReport}>Send as a new report</Button>
      )}
      <Button compact look="danger" onClick={asking.value ? remove : () => (asking.value = true)}>
        {asking.value ? "Delete for good" : "Delete"}
      </Button>
    </div>
  );
}

export function ItemRow({ field, profile, record }: ScreenProps & { record: Queued }): JSX.Element {
  const [Icon, title, detail] = describe(record.item.content, profile.workspace.locale);
  const progress = progressOf(record, field.sync.connection.value === "online");
  return (
    <li class="stack tight">
      <div class="item-row">
        {record.thumbnail ? <img class="thumb" src={record.thumbnail} alt="" /> : (
          <span class="thumb">
            <Icon />
          </span>
        )}
        <div class="grow">
          <p class="clip">
            <strong>{title}</strong>
          </p>
          <p class="quiet small clip">{detail}</p>
          {progress && <p class="quiet small">{progress}</p>}
        </div>
        <StateBadge record={record} />
      </div>
      {record.state === "refused" && <p class="toned small" data-tone="bad">{record.trouble?.message}</p>}
      {record.state === "refused" && <Remedies {...{ field, profile, record }} />}
    </li>
  );
}
