import { useSignal } from "@preact/signals";
import { Camera, Images, MapPin } from "lucide-preact";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Badge } from "../../../components/Badge.tsx";
import { Button } from "../../../components/Button.tsx";
import { Card } from "../../../components/Card.tsx";
import { FilePicker } from "../../../components/FilePicker.tsx";
import { askForTilt } from "../../../device/camera.ts";
import { currentPosition } from "../../../device/position.ts";
import { GUIDE_FOR, type GuideKey } from "../../../domain/capture/guides.ts";
import { displayValue } from "../../../domain/facts/display.ts";
import { outwardValue } from "../../../domain/facts/fact.ts";
import { CLAIM_FIELDS, type Field, FIELDS } from "../../../domain/facts/fields.ts";
import { counted } from "../../../domain/format.ts";
import { ConsentSheet, needsConsent } from "./ConsentSheet.tsx";
import { Frame } from "./Frame.tsx";
import { ItemRow } from "./ItemRow.tsx";
import { openCamera } from "./navigation.ts";
import { claimName, type ClaimProps, claimTitle } from "./screen.ts";
import { ValueSheet } from "./ValueSheet.tsx";

function NoteForm({ field, profile, claim }: ClaimProps): JSX.Element {
  const text = field.drafts.get(profile.member.id, claim.key);
  const type = (next: string): void => field.drafts.set(profile.member.id, claim.key, next);
  const saving = useRef(false);
  async function submit(event: Event): Promise<void> {
    event.preventDefault();
    if (saving.current) return;
    saving.current = true;
    if (await field.save(profile, claim, (capture) => capture.addNote(text), "Note queued")) type("");
    saving.current = false;
  }
  return (
    <form class="stack tight" onSubmit={submit}>
      <textarea
        rows={3}
        maxLength={100_000}
        aria-label="Note"
        placeholder="Type or dictate a note. Details in it are picked up."
        value={text}
        onInput={({ currentTarget }) => type(currentTarget.value)}
      />
      {text.trim() && <Button type="submit">Add note</Button>}
    </form>
  );
}

function Needed(
  { claim, onType, onScan }: Pick<ClaimProps, "claim"> & { onType(name: Field): void; onScan(guide: GuideKey): void },
): JSX.Element {
  return (
    <Card title={claim.gaps.length > 0 ? "Still needed" : "Nothing is missing"} flush>
      <ul class="divided">
        {claim.gaps.map(({ kind, field: name, message }) => {
          const guide = name && GUIDE_FOR[name];
          return name && (
            <li key={message} class="item-row">
              <span class="grow">{message}</span>
              {guide && (
                <Button compact aria-label={`Scan ${FIELDS[name].label}`} onClick={() => onScan(guide)}>Scan</Button>
              )}
              <Button
                compact
                aria-label={`${kind === "unsure" ? "Check" : "Type"} ${FIELDS[name].label}`}
                onClick={() => onType(name)}
              >
                {kind === "unsure" ? "Check" : "Type"}
              </Button>
            </li>
          );
        })}
      </ul>
    </Card>
  );
}

export function ClaimScreen(on: ClaimProps): JSX.Element {
  const { field, profile, claim } = on;
  const typing = useSignal<Field | undefined>(undefined);
  const picked = useSignal<File[] | undefined>(undefined);
  const known = CLAIM_FIELDS.flatMap((name) => (claim.facts[name] ? [[name, claim.facts[name]] as const] : []));
  const pinned = claim.server?.lossPin || claim.records.some(({ item }) => item.content.kind === "pin");
  const onServer = claim.server?.evidence.length ?? 0;

  function scan(guide: GuideKey): void {
    askForTilt();
    openCamera(claim, guide);
  }
  function pinHere(): void {
    field.save(
      profile,
      claim,
      async (capture) => capture.add({ kind: "pin", position: await currentPosition() }),
      "Place of loss queued",
    );
  }
  function addFiles(files: File[]): void {
    picked.value = undefined;
    field.save(
      profile,
      claim,
      (capture) => capture.addPicked(files, "damage"),
      `${counted(files.length, "file")} queued`,
    );
  }

  const actions = (
    <>
      <FilePicker
        label="Add files"
        icon={Images}
        onFiles={(files) => (needsConsent(on) ? (picked.value = files) : addFiles(files))}
      />
      <Button
        look="primary"
        icon={Camera}
        onClick={() => scan(claim.facts.vin || claim.server?.line === "property" ? "damage" : "windscreen")}
      >
        Camera
      </Button>
    </>
  );
  return (
    <Frame
      {...{ field, profile, actions }}
      title={claimTitle(claim)}
      subtitle={claimTitle(claim) === claimName(claim) ? "" : claimName(claim)}
    >
      <NoteForm {...on} />
      <Needed claim={claim} onType={(name) => (typing.value = name)} onScan={scan} />
      {known.length > 0 && (
        <Card title="Details" flush>
          <ul>
            {known.map(([name, fact]) => (
              <li key={name}>
                <button type="button" class="fact-row" onClick={() => (typing.value = name)}>
                  <span class="quiet">{FIELDS[name].label}</span>
                  <span class="value">{displayValue(name, outwardValue(fact), profile.workspace.locale)}</span>
                  {fact.doubt && <Badge tone="warn">Check</Badge>}
                </button>
              </li>
            ))}
          </ul>
        </Card>
      )}
      {profile.capture.recordPosition && (
        <Button icon={MapPin} onClick={pinHere}>
          {pinned ? "Move the loss pin to here" : "The loss happened here"}
        </Button>
      )}
      {claim.records.length > 0 && (
        <Card title="From this device" flush>
          <ul class="divided">
            {claim.records.toReversed().map((record) => (
              <ItemRow key={record.position} {...{ field, profile, record }} />
            ))}
          </ul>
        </Card>
      )}
      {claim.server && (
        <p class="quiet">
          The office has {counted(onServer, "file")}. <a href={`/claims/${claim.server.id}`}>Open the full claim</a>
        </p>
      )}
      {typing.value && <ValueSheet {...on} name={typing.value} onClose={() => (typing.value = undefined)} />}
      {picked.value && (
        <ConsentSheet
          {...on}
          onAnswer={(given) => (given && picked.value ? addFiles(picked.value) : (picked.value = undefined))}
        />
      )}
    </Frame>
  );
}
