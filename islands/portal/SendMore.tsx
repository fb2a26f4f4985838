import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Button } from "../../components/Button.tsx";
import { Notice } from "../../components/Notice.tsx";
import { PORTAL_LIMITS } from "../../domain/evidence/limits.ts";
import { ApiError } from "../api.ts";
import { newKey, overLimit, sendReport } from "../evidence/upload.ts";
import { useAction } from "../use-action.ts";
import { FileList } from "./steps/FileList.tsx";

/** Lets a party add files or a message to their claim. `token` is their link's, if they have no account. */
export function SendMore({ claimId, token }: { claimId: string; token?: string }): JSX.Element {
  const [files, progress, sending, text] = [
    useSignal<File[]>([]),
    useSignal(0),
    useAction(),
    useRef<HTMLTextAreaElement>(null),
  ];
  function submit(event: Event): void {
    event.preventDefault();
    sending.run(async () => {
      const [message = "", refusal] = [text.current?.value, overLimit(files.value, PORTAL_LIMITS)];
      if (refusal || (!message.trim() && files.value.length === 0)) {
        throw new ApiError("nothing_to_file", refusal ?? "Add a file, or write a message.");
      }
      await sendReport({ claimId, message, files: files.value }, {
        key: newKey(),
        token,
        onProgress: (share) => (progress.value = share),
      });
      location.assign(`${location.pathname}?sent=${Date.now()}`);
    });
  }
  return (
    <form class="stack" onSubmit={submit}>
      <FileList files={files} />
      <div class="field">
        <label for="message">A message to us</label>
        <textarea id="message" ref={text} rows={3} />
      </div>
      {sending.error.value && <Notice tone="bad">{sending.error.value.message}</Notice>}
      {sending.busy.value ? <progress value={progress.value} aria-label="Sending" /> : (
        <div>
          <Button type="submit" look="primary">Send</Button>
        </div>
      )}
    </form>
  );
}
