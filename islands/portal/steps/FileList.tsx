import type { Signal } from "@preact/signals";
import { Paperclip, X } from "lucide-preact";
import type { JSX } from "preact";
import { IconButton } from "../../../components/Button.tsx";
import { FilePicker } from "../../../components/FilePicker.tsx";
import { formatBytes } from "../../../domain/format.ts";

export function FileList({ files }: { files: Signal<File[]> }): JSX.Element {
  return (
    <>
      <p class="quiet">
        Photos of the damage, an estimate, a receipt or a police report all speed things up. You can also add them
        later.
      </p>
      <div>
        <FilePicker
          label="Add photos or documents"
          icon={Paperclip}
          onFiles={(more) => (files.value = [...files.value, ...more])}
        />
      </div>
      <ul>
        {files.value.map(({ name, size }, at) => (
          <li key={at} class="row">
            <span class="grow clip">{name}</span>
            <span class="quiet small">{formatBytes(size)}</span>
            <IconButton
              label={`Remove ${name}`}
              icon={X}
              onClick={() => (files.value = files.value.toSpliced(at, 1))}
            />
          </li>
        ))}
      </ul>
    </>
  );
}
