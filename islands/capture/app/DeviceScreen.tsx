import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Button, LinkButton, PostButton } from "../../../components/Button.tsx";
import { Card, Pairs } from "../../../components/Card.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { PACK_BYTES } from "../../../device/pack.ts";
import { counted, formatBytes } from "../../../domain/format.ts";
import { Frame } from "./Frame.tsx";
import type { ScreenProps } from "./screen.ts";
import { useRoom } from "./use-room.ts";

function ModelStatus({ field: { models }, profile }: ScreenProps): JSX.Element {
  const state = models.state.value;
  if (!profile.capture.readOnDevice) {
    return <p>Your admin has turned off reading on the phone. Photos are read once they are sent.</p>;
  }
  if (state.is === "ready") return <p>VINs, plates and serial numbers are read on this device, with no signal.</p>;
  if (state.is === "downloading") {
    return (
      <>
        <p>Downloading the reading models, {formatBytes(PACK_BYTES)}. This happens once.</p>
        <progress value={state.share} aria-label="Download" />
      </>
    );
  }
  return (
    <>
      {state.is === "failed" && <Notice tone="bad">{state.why}</Notice>}
      <p>Without the reading models, photos are still saved, and are read once they are sent.</p>
      <Button onClick={() => models.ensure(true)}>Download {formatBytes(PACK_BYTES)} now</Button>
    </>
  );
}

export function DeviceScreen({ field, profile }: ScreenProps): JSX.Element {
  const { unsent, freeBytes } = useRoom(field, profile);
  const persisted = useSignal<boolean | undefined>(undefined);
  const coreAgrees = useSignal<boolean | undefined>(undefined);
  useEffect(() => void navigator.storage?.persisted?.().then((kept) => (persisted.value = kept)), []);
  const check = (): void =>
    void field.service.checkCore().then((agrees) => (coreAgrees.value = agrees), () => (coreAgrees.value = false));
  return (
    <Frame field={field} profile={profile} title="Device">
      <Card title="Reading">
        <ModelStatus field={field} profile={profile} />
      </Card>
      <Card title="Storage">
        <Pairs
          of={{ Unsent: counted(unsent, "item"), "Room left": freeBytes !== undefined && formatBytes(freeBytes) }}
        />
        {persisted.value ? <p>The browser has promised to keep what is stored here.</p> : (
          <Notice tone="warn">
            Add this app to your Home Screen, from the browser's menu. Otherwise the browser may clear unsent work;
            Safari does after a week unused.
          </Notice>
        )}
      </Card>
      <Card title="Self-test">
        <p role="status">
          {coreAgrees.value === undefined
            ? "Checks that this device measures and fuses pictures exactly as the server does."
            : coreAgrees.value
            ? "This device agrees with the server."
            : "This device gives other results than the server. Tell your admin."}
        </p>
        <Button onClick={check}>Run the self-test</Button>
      </Card>
      <Card title={profile.member.name}>
        <p class="quiet">
          {profile.workspace.name}. Signing out removes your claims from this device. Unsent work is kept for when you
          are back.
        </p>
        <div class="row">
          <LinkButton href="/claims">Open the desk</LinkButton>
          <PostButton
            action="/account"
            values={{ intent: "sign-out", from: "field" }}
            disabled={field.sync.connection.value !== "online"}
          >
            Sign out
          </PostButton>
        </div>
      </Card>
    </Frame>
  );
}
