import { ArrowLeft, CircleCheck, CloudDownload, FolderOpen, Send, Smartphone } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Badge } from "../../../components/Badge.tsx";
import { Button, LinkButton } from "../../../components/Button.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { formatPercent } from "../../../domain/format.ts";
import { MOST_SKEW_SECONDS } from "../../../domain/seals/words.ts";
import type { Field } from "./field.ts";
import type { ScreenProps } from "./screen.ts";
import type { Connection } from "./sync.ts";
import { useRoom } from "./use-room.ts";

const OUTAGES: Partial<Record<Connection, string>> = {
  offline: "Offline. Your work is saved here.",
  portal: "This network wants you to log in first. Your work is saved here.",
  signed_out: "Your sign-in has expired. Your work is saved here.",
  device_full: "This device is full, so its claims are not kept up to date. What waits is still sent.",
  server_trouble: "The server is not answering. Your work is saved here.",
};

export function OfflineBadge({ field, profile }: ScreenProps): JSX.Element {
  const models = field.models.state.value;
  if (field.installed.value && (models.is === "ready" || !profile.capture.readOnDevice)) {
    return (
      <Badge tone="good">
        <CircleCheck />Ready for offline
      </Badge>
    );
  }
  if (models.is === "downloading") {
    return (
      <Badge tone="info">
        <CloudDownload />Preparing, {formatPercent(models.share)}
      </Badge>
    );
  }
  return <Badge tone="warn">Not ready for offline</Badge>;
}

function Banners({ field, profile }: ScreenProps): JSX.Element {
  const connection = field.sync.connection.value;
  const room = useRoom(field, profile);
  return (
    <div class="stack tight banners" role="status">
      {OUTAGES[connection] && (
        <Notice tone={connection === "offline" ? "neutral" : "warn"}>
          <div class="row spread">
            {OUTAGES[connection]}
            {connection === "signed_out" && <LinkButton compact href="/sign-in?next=/field">Sign in</LinkButton>}
          </div>
        </Notice>
      )}
      {Math.abs(field.holdings.value.skewMs ?? 0) > MOST_SKEW_SECONDS * 1000 && (
        <Notice tone="warn">This phone's clock is wrong. Set it, so that photos carry the right time.</Notice>
      )}
      {room.warning && <Notice tone="warn">{room.warning}</Notice>}
      {field.updateWaiting.value && (
        <Notice>
          <div class="row spread">
            A new version is ready.<Button compact onClick={field.service.applyUpdate}>Update</Button>
          </div>
        </Notice>
      )}
    </div>
  );
}

export function Toast({ field }: { field: Field }): JSX.Element {
  const toast = field.toast.value;
  useEffect(() => {
    const timer = setTimeout(() => (field.toast.value = undefined), toast?.bad ? 10_000 : 2500);
    return () => clearTimeout(timer);
  }, [toast]);
  return (
    <div class="toast" role="status">{toast && <Notice tone={toast.bad ? "bad" : "good"}>{toast.text}</Notice>}</div>
  );
}

function TabBar({ field, current }: { field: Field; current: string }): JSX.Element {
  const unsent = field.records.value.filter(({ state }) => state !== "synced").length;
  const tabs = [["Claims", "#/", FolderOpen], ["Outbox", "#/outbox", Send], [
    "Device",
    "#/device",
    Smartphone,
  ]] as const;
  return (
    <nav class="tab-bar" aria-label="Field app">
      {tabs.map(([name, href, Icon]) => (
        <a key={name} href={href} aria-current={name === current ? "page" : undefined}>
          <Icon />
          <span>{name} {name === "Outbox" && unsent > 0 && <Badge tone="info">{unsent}</Badge>}</span>
        </a>
      ))}
    </nav>
  );
}

interface Props extends ScreenProps {
  title: string;
  /** Shown under the title, with a way back, on a screen that is not one of the tabs. */
  subtitle?: string;
  /** Kept at the bottom, under the thumb. */
  actions?: ComponentChildren;
  children: ComponentChildren;
}

export function Frame({ title, subtitle, actions, children, ...screen }: Props): JSX.Element {
  const main = useRef<HTMLElement>(null);
  // Nothing loads between screens, so a screen reader is told of the new one by moving focus to it.
  useEffect(() => main.current?.focus(), []);
  return (
    <div class="field-app">
      <header class="row">
        {subtitle !== undefined && (
          <a class="button plain icon" href="#/" aria-label="Back to claims">
            <ArrowLeft />
          </a>
        )}
        <div class="grow">
          <h1 class="clip">{title}</h1>
          {subtitle && <p class="quiet small clip">{subtitle}</p>}
        </div>
        {subtitle === undefined && (
          <a href="#/device" class="badge-link">
            <OfflineBadge {...screen} />
          </a>
        )}
      </header>
      <main class="stack" ref={main} tabIndex={0} aria-label={title}>
        <Banners {...screen} />
        {children}
      </main>
      <footer>
        {actions && <div class="row actions">{actions}</div>}
        <TabBar field={screen.field} current={subtitle === undefined ? title : "Claims"} />
      </footer>
    </div>
  );
}
