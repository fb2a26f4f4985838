import { useSignal } from "@preact/signals";
import { CloudUpload, File as FileIcon, FolderOpen, Send, X } from "lucide-preact";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Button, IconButton } from "../../components/Button.tsx";
import { FilePicker } from "../../components/FilePicker.tsx";
import { Notice } from "../../components/Notice.tsx";
import { LIMITS } from "../../domain/evidence/limits.ts";
import { formatBytes, formatPercent } from "../../domain/format.ts";
import { ApiError } from "../api.ts";
import { newKey, overLimit, sendReport } from "../evidence/upload.ts";
import { useDrop } from "../evidence/use-drop.ts";
import { useAction } from "../use-action.ts";

const identity = ({ name, size, lastModified }: File): string => `${name} ${size} ${lastModified}`;

/** Takes a loss report as files, text or both, and opens the claim as soon as it is stored. */
export function IntakeForm({ claimNumber = "" }: { claimNumber?: string }): JSX.Element {
  const files = useSignal<File[]>([]);
  const progress = useSignal(0);
  const sending = useAction();
  const attempt = useRef({ content: "", key: "", cancel: new AbortController() });

  function add(more: File[]): void {
    files.value = [...new Map([...files.value, ...more].map((file) => [identity(file), file])).values()];
    sending.error.value = undefined;
  }
  const dragging = useDrop(add);

  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget, event.submitter);
    const draft = form.get("draft")?.toString();
    const [message, claimId] = [String(form.get("message")), String(form.get("claimId")).trim()];
    sending.run(async () => {
      if (!message.trim() && files.value.length === 0) {
        throw new ApiError("nothing_to_file", "Add a file, or say what happened.");
      }
      const content = JSON.stringify([message, claimId, draft, files.value.map(identity)]);
      const key = content === attempt.current.content ? attempt.current.key : newKey();
      attempt.current = { content, key, cancel: new AbortController() };
      const onProgress = (share: number): void => void (progress.value = share);
      const claim = await sendReport({ message, claimId, draft, files: files.value }, {
        key,
        onProgress,
        signal: attempt.current.cancel.signal,
      });
      location.assign(`/claims/${claim.id}`);
    });
  }

  const trouble = overLimit(files.value) ?? sending.error.value?.message;
  return (
    <form class="card padded stack" onSubmit={submit} data-dragging={dragging.value}>
      <div class="dropzone">
        <CloudUpload />
        <strong>Drop photos, PDFs, emails or a whole folder</strong>
        <p class="quiet small">
          JPEG, PNG, HEIC, WebP, AVIF, TIFF, PDF, .eml, .msg, .docx and text, up to {formatBytes(LIMITS.fileBytes)} each
        </p>
        <FilePicker label="Choose files" icon={FolderOpen} onFiles={add} />
      </div>
      {files.value.length > 0 && (
        <ul class="card" aria-label="Files to send">
          {files.value.map((file) => (
            <li key={identity(file)} class="row" style={{ paddingLeft: "0.75rem" }}>
              <FileIcon />
              <span class="grow clip">{file.name}</span>
              <span class="quiet small">{formatBytes(file.size)}</span>
              <IconButton
                label={`Remove ${file.name}`}
                icon={X}
                onClick={() => (files.value = files.value.filter((one) => one !== file))}
              />
            </li>
          ))}
        </ul>
      )}
      <div class="field">
        <label for="message">What happened?</label>
        <textarea id="message" name="message" rows={6} placeholder="Type it, or paste an email or a text message" />
      </div>
      <details open={Boolean(claimNumber)}>
        <summary class="quiet">This belongs to a claim that is already open</summary>
        <div class="field" style={{ marginTop: "0.5rem", maxWidth: "16rem" }}>
          <label for="claimId">Claim number</label>
          <input id="claimId" name="claimId" defaultValue={claimNumber} autocomplete="off" />
        </div>
      </details>
      {trouble && <Notice tone="bad">{trouble}</Notice>}
      {sending.busy.value
        ? (
          <div class="row">
            <progress class="grow" value={progress.value} aria-label="Upload" />
            <span>{formatPercent(progress.value)}</span>
            <Button onClick={() => attempt.current.cancel.abort()}>Cancel</Button>
          </div>
        )
        : (
          <div class="row">
            <Button type="submit" look="primary" icon={Send}>Send report</Button>
            <Button type="submit" name="draft" value="true">Keep as a draft</Button>
          </div>
        )}
    </form>
  );
}
