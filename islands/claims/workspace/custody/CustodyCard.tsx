import { useSignal } from "@preact/signals";
import { Download } from "lucide-preact";
import type { JSX } from "preact";
import { Badge } from "../../../../components/Badge.tsx";
import { Button, LinkButton } from "../../../../components/Button.tsx";
import { Card, Pairs } from "../../../../components/Card.tsx";
import { currentPosition } from "../../../../device/position.ts";
import { formatInstant, inSentence } from "../../../../domain/format.ts";
import { formatPosition, parsePosition, PIN_SOURCES } from "../../../../domain/seals/geofence.ts";
import { api, ApiError } from "../../../api.ts";
import type { Desk } from "../desk.ts";
import { OneAnswer } from "./OneAnswer.tsx";

function PinForm({ desk, onDone }: { desk: Desk; onDone(): void }): JSX.Element {
  const { id, can, lossPin } = desk.claim.value;
  const pin = (body: object): Promise<void> => desk.change("PUT", `/claims/${id}/pin`, body).then(onDone);
  function typed(text: string): Promise<void> {
    const position = parsePosition(text);
    return position
      ? pin({ position })
      : Promise.reject(new ApiError("invalid", "Give latitude and longitude in degrees, such as 39.9612, -82.9988."));
  }
  function here(): void {
    currentPosition().then(
      (position) => pin({ position, source: "adjuster" }),
      ({ message }) => (desk.toast.value = { tone: "bad", text: message }),
    );
  }
  async function fromAddress(): Promise<void> {
    desk.toast.value = { tone: "good", text: "Asking the geocoder. Its answer will be in the timeline." };
    await desk.change("POST", `/claims/${id}/geocode`).then(onDone);
  }
  return (
    <>
      <OneAnswer label="Latitude and longitude" placeholder="39.9612, -82.9988" action="Pin it" onAnswer={typed} />
      <div class="row">
        <Button compact onClick={here}>Use my position</Button>
        {can.geocode && <Button compact onClick={fromAddress}>Find it from the address</Button>}
        {lossPin && lossPin.source !== "policy" && (
          <Button compact look="plain" onClick={() => pin({ position: null })}>Take the pin away</Button>
        )}
      </div>
    </>
  );
}

/** The pin that photos are compared with, the legal hold, and the custody export. */
export function CustodyCard({ desk }: { desk: Desk }): JSX.Element {
  const { id, can, lossPin, legalHold } = desk.claim.value;
  const editing = useSignal<"pin" | "hold" | undefined>(undefined);
  const done = (): void => void (editing.value = undefined);
  const opens = (what: "pin" | "hold") => ({
    "aria-expanded": editing.value === what,
    onClick: () => (editing.value = editing.value === what ? undefined : what),
  });
  async function hold(reason: string): Promise<void> {
    desk.update(await api("PUT", `/claims/${id}/hold`, { held: !legalHold, reason }));
    done();
  }
  return (
    <Card title="Custody" aside={legalHold && <Badge tone="warn">On legal hold</Badge>}>
      <Pairs
        of={{
          "Loss pin": lossPin
            ? `${formatPosition(lossPin)}, ${inSentence(PIN_SOURCES[lossPin.source])}`
            : "None, so photos' positions are not compared",
          "Legal hold": legalHold &&
            `${legalHold.reason} (${legalHold.by}, ${formatInstant(legalHold.since, desk.setting.region)})`,
        }}
      />
      <div class="row">
        {can.edit && <Button compact {...opens("pin")}>{lossPin ? "Move the pin" : "Pin the place"}</Button>}
        {can.hold && <Button compact {...opens("hold")}>{legalHold ? "Lift the hold" : "Place a hold"}</Button>}
        <LinkButton compact look="plain" icon={Download} href={`/api/v1/claims/${id}/custody?format=csv`}>
          Record as CSV
        </LinkButton>
        <LinkButton compact look="plain" icon={Download} href={`/api/v1/claims/${id}/custody`}>Signed JSON</LinkButton>
      </div>
      {editing.value === "pin" && <PinForm desk={desk} onDone={done} />}
      {editing.value === "hold" && (
        <OneAnswer label="Reason" action={legalHold ? "Lift it" : "Place it"} onAnswer={hold} />
      )}
    </Card>
  );
}
