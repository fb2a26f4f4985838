import type { LucideIcon } from "lucide-preact";
import type { JSX } from "preact";
import { buttonClass } from "./Button.tsx";

interface Props {
  label: string;
  icon: LucideIcon;
  look?: "plain";
  compact?: boolean;
  /** Offers the camera and the photo library, where the device has them. */
  photos?: boolean;
  onFiles(files: File[]): void;
}

export function FilePicker({ label, icon: Icon, photos, onFiles, ...look }: Props): JSX.Element {
  function picked({ currentTarget }: { currentTarget: HTMLInputElement }): void {
    const files = [...currentTarget.files ?? []];
    currentTarget.value = "";
    if (files.length > 0) onFiles(files);
  }
  return (
    <label class={buttonClass(look)} style={{ position: "relative" }}>
      <Icon />
      {label}
      <input type="file" class="sr-only" multiple accept={photos ? "image/*" : undefined} onChange={picked} />
    </label>
  );
}
