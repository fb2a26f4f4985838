import { useSignal } from "@preact/signals";
import { LoaderCircle, X } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Button, IconButton } from "../../../components/Button.tsx";
import { Notice } from "../../../components/Notice.tsx";
import type { ClaimView } from "../../../domain/claims/views.ts";
import { counted, formatPercent } from "../../../domain/format.ts";
import type { Desk } from "./desk.ts";

const TOAST_MS = 8000;

/** How far an upload or the reading has got. */
export function Progress({ desk }: { desk: Desk }): JSX.Element {
  const [{ evidence }, sent] = [desk.claim.value, desk.uploading.value];
  const pending = evidence.filter(({ state }) => state === "pending");
  const partly = pending.reduce((sum, { progress }) => sum + (progress ? progress.done / progress.total : 0), 0);
  const done = evidence.length - pending.length;
  const [text, share] = sent === undefined
    ? [`Read ${done} of ${counted(evidence.length, "file")}`, (done + partly) / evidence.length]
    : [`Uploading, ${formatPercent(sent)}`, sent];
  return (
    <div class="row" role="status">
      {(sent !== undefined || pending.length > 0) && (
        <>
          <LoaderCircle class="spin" />
          {text}
          <progress value={share} aria-label="Progress" style={{ width: "8rem" }} />
        </>
      )}
    </div>
  );
}

export function DuplicateNotice({ desk, flag }: { desk: Desk; flag: ClaimView["duplicates"][number] }): JSX.Element {
  const { id, can } = desk.claim.value;
  const asking = useSignal(false);
  return (
    <Notice tone="warn">
      <div class="row spread">
        <p>
          <strong>
            This may repeat <a href={`/claims/${flag.claimId}`}>{flag.number}</a>.
          </strong>{" "}
          {flag.reason}
        </p>
        {can.edit && !asking.value && (
          <div class="row">
            <Button compact onClick={() => (asking.value = true)}>Merge into it</Button>
            <Button compact onClick={() => desk.change("DELETE", `/claims/${id}/duplicates/${flag.claimId}`)}>
              Not a duplicate
            </Button>
          </div>
        )}
      </div>
      {asking.value && (
        <div class="row">
          Its files move to {flag.number}. This cannot be undone.
          <Button
            compact
            look="primary"
            onClick={() => desk.change("POST", `/claims/${id}/merge`, { into: flag.claimId })}
          >
            Merge
          </Button>
          <Button compact onClick={() => (asking.value = false)}>Cancel</Button>
        </div>
      )}
    </Notice>
  );
}

/** What just happened. Good news leaves by itself; trouble stays until it is closed. */
export function Toast({ desk }: { desk: Desk }): JSX.Element {
  const toast = desk.toast.value;
  const close = (): void => void (desk.toast.value = undefined);
  useEffect(() => {
    if (toast?.tone !== "good") return;
    const timer = setTimeout(close, TOAST_MS);
    return () => clearTimeout(timer);
  }, [toast]);
  const andClose = (act: () => void) => (): void => {
    close();
    act();
  };
  return (
    <div class="toast" role="status">
      {toast && (
        <Notice tone={toast.tone}>
          <div class="row">
            <span class="grow">{toast.text}</span>
            {toast.undo && <Button compact onClick={andClose(toast.undo)}>Undo</Button>}
            {toast.insist && <Button compact onClick={andClose(toast.insist)}>Save anyway</Button>}
            <IconButton label="Dismiss" icon={X} onClick={close} />
          </div>
        </Notice>
      )}
    </div>
  );
}
