import { useSignal } from "@preact/signals";
import { FileSpreadsheet } from "lucide-preact";
import type { JSX } from "preact";
import { FilePicker } from "../../components/FilePicker.tsx";
import { Notice } from "../../components/Notice.tsx";
import { formatBytes } from "../../domain/format.ts";
import { type ImportKind, SHEET_LIMITS } from "../../domain/imports/sheet.ts";
import type { ImportView } from "../../domain/imports/views.ts";
import { ApiError } from "../api.ts";
import { newKey, sendForm } from "../evidence/upload.ts";
import { useAction } from "../use-action.ts";

export function SheetUpload({ kind, label }: { kind: ImportKind; label: string }): JSX.Element {
  const [sending, progress] = [useAction(), useSignal(0)];
  const upload = ([file]: File[]): Promise<void> =>
    sending.run(async () => {
      if (!file || file.size > SHEET_LIMITS.bytes) {
        throw new ApiError("too_large", `A sheet may be at most ${formatBytes(SHEET_LIMITS.bytes)}. Split it.`);
      }
      const form = new FormData();
      form.append("file", file);
      const { id } = await sendForm<ImportView>(`/imports/upload?kind=${kind}`, form, {
        key: newKey(),
        onProgress: (share) => (progress.value = share),
      });
      location.assign(`/admin/imports/${id}`);
    });
  return (
    <div class="stack tight">
      {sending.busy.value ? <progress value={progress.value} aria-label="Upload" /> : (
        <div>
          <FilePicker label={label} icon={FileSpreadsheet} onFiles={upload} />
        </div>
      )}
      {sending.error.value && <Notice tone="bad">{sending.error.value.message}</Notice>}
    </div>
  );
}
