import { Pause, Play, RefreshCw, Send } from "lucide-preact";
import type { JSX } from "preact";
import { Button } from "../../../components/Button.tsx";
import { Card, Empty } from "../../../components/Card.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { canTellWifi, holdOf } from "../../../device/preferences.ts";
import { claimKeyOf } from "../../../domain/capture/outbox.ts";
import { counted, formatBytes } from "../../../domain/format.ts";
import { Frame } from "./Frame.tsx";
import { ItemRow } from "./ItemRow.tsx";
import { claimTitle, type ScreenProps } from "./screen.ts";
import { useRoom } from "./use-room.ts";

const HOLDS = { paused: "Sending is paused.", mobile_data: "Waiting for Wi-Fi." };

export function OutboxScreen({ field, profile }: ScreenProps): JSX.Element {
  const { paused, wifiOnly } = field.preferences.value;
  const hold = holdOf(field.preferences.value);
  const { unsent, unsentBytes } = useRoom(field, profile);
  const others = field.others.value;
  const byClaim = Map.groupBy(field.records.value.toReversed(), ({ item }) => claimKeyOf(item));
  const actions = (
    <>
      <Button icon={paused ? Play : Pause} onClick={() => field.prefer({ paused: !paused })}>
        {paused ? "Resume" : "Pause"}
      </Button>
      <Button look="primary" icon={RefreshCw} onClick={() => field.prefer({ paused: false })}>Sync now</Button>
    </>
  );
  return (
    <Frame {...{ field, profile, actions }} title="Outbox">
      {hold && <Notice tone="warn">{HOLDS[hold]}</Notice>}
      <p aria-live="polite">
        <strong>
          {unsent > 0
            ? `${counted(unsent, "item")} to send${unsentBytes ? `, ${formatBytes(unsentBytes)}` : ""}`
            : "Everything is sent"}
        </strong>
      </p>
      {canTellWifi() && (
        <label class="check">
          <input type="checkbox" checked={wifiOnly} onChange={() => field.prefer({ wifiOnly: !wifiOnly })} />Send only
          on Wi-Fi
        </label>
      )}
      {others.unsent > 0 && (
        <Notice>
          Another account has {counted(others.unsent, "unsent item")} here. They go when its owner is signed in.
        </Notice>
      )}
      {others.unreadable > 0 && (
        <Notice tone="warn">
          This version cannot open {counted(others.unreadable, "item")}. They are kept; update the app.
        </Notice>
      )}
      {byClaim.size === 0 && (
        <Empty
          icon={Send}
          title="The outbox is empty"
          text="Photos and notes wait here, encrypted, until the office has them."
        />
      )}
      {[...byClaim].map(([key, records]) => (
        <Card key={key} title={claimTitle(field.claim(profile, key))} flush>
          <ul class="divided">
            {records.map((record) => <ItemRow key={record.position} {...{ field, profile, record }} />)}
          </ul>
        </Card>
      ))}
    </Frame>
  );
}
