import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { LinkButton } from "../../components/Button.tsx";
import { Doorway } from "../../components/Shell.tsx";
import { GUIDES } from "../../domain/capture/guides.ts";
import { counted } from "../../domain/format.ts";
import { keysOf } from "../../domain/keys.ts";
import { ClaimScreen } from "./app/ClaimScreen.tsx";
import { ClaimsScreen } from "./app/ClaimsScreen.tsx";
import { ConsentSheet, needsConsent } from "./app/ConsentSheet.tsx";
import { DeviceScreen } from "./app/DeviceScreen.tsx";
import { type Field, startField } from "./app/field.ts";
import { Toast } from "./app/Frame.tsx";
import { closeCamera } from "./app/navigation.ts";
import { OutboxScreen } from "./app/OutboxScreen.tsx";
import type { ScreenProps } from "./app/screen.ts";
import type { Connection } from "./app/sync.ts";
import { CameraScreen } from "./camera/CameraScreen.tsx";

const INSECURE =
  "A browser gives its camera and offline storage only to an HTTPS address. On a computer, open Field app in the menu for the address to use.";
const NO_STORAGE =
  "This browser will not let the app store anything, as in a private window. Open it in an ordinary one.";

const BEFORE_FIRST_SYNC: Partial<Record<Connection, string>> = {
  unknown: "Starting…",
  signed_out: "Sign in once, and it works with no signal from then on.",
  access_ended: "Your access has ended. Ask an admin to restore it.",
  not_allowed: "The field app is for people who work claims, and your role does not.",
};

function Welcome({ field }: { field: Field }): JSX.Element {
  const [connection, { unsent }] = [field.sync.connection.value, field.others.value];
  return (
    <Doorway
      title="Field app"
      text={BEFORE_FIRST_SYNC[connection] ?? "It needs a connection the first time. It keeps trying."}
    >
      {unsent > 0 && <p>This device holds {counted(unsent, "unsent item")}. They are sent when their owner signs in.
      </p>}
      {connection === "signed_out" && <LinkButton look="primary" href="/sign-in?next=/field">Sign in</LinkButton>}
    </Doorway>
  );
}

/** Screens are addressed by the fragment, so that one stored page serves them all and the back button works. */
function Screen({ path, ...screen }: ScreenProps & { path: string }): JSX.Element {
  const [, section, key, aim] = path.split("/");
  if (section === "outbox") return <OutboxScreen {...screen} />;
  if (section === "device") return <DeviceScreen {...screen} />;
  if (section !== "claims" || !key) return <ClaimsScreen {...screen} />;
  const on = { ...screen, claim: screen.field.claim(screen.profile, key) };
  const guide = keysOf(GUIDES).find((one) => one === aim);
  if (guide && !needsConsent(on)) return <CameraScreen key={key} {...on} guide={guide} />;
  return (
    <>
      <ClaimScreen key={key} {...on} />
      {guide && <ConsentSheet {...on} onAnswer={(given) => given || closeCamera(on.claim)} />}
    </>
  );
}

export function FieldApp(): JSX.Element {
  const field = useSignal<Field | undefined>(undefined);
  const trouble = useSignal<string | undefined>(undefined);
  const path = useSignal("");
  useEffect(() => {
    const follow = (): void => void (path.value = location.hash);
    addEventListener("hashchange", follow);
    follow();
    if (!isSecureContext) return void (trouble.value = INSECURE);
    startField().then((started) => (field.value = started), () => (trouble.value = NO_STORAGE));
  }, []);

  if (!field.value) return <Doorway title="Field app" text={trouble.value ?? "Starting…"} />;
  const { profile } = field.value.holdings.value;
  if (!profile) return <Welcome field={field.value} />;
  return (
    <div class="field-root">
      <Screen path={path.value} field={field.value} profile={profile} />
      <Toast field={field.value} />
    </div>
  );
}
