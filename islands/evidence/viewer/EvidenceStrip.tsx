import { File, FileText, FileWarning, Image, LoaderCircle, type LucideIcon, Mail, MessageSquare } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { previewUrl } from "../../../components/SourceCrop.tsx";
import type { EvidenceView } from "../../../domain/evidence/views.ts";
import { displayValue } from "../../../domain/facts/display.ts";
import { formatInstant, type Regional } from "../../../domain/format.ts";
import { revealIn } from "./use-zoom.ts";

const KINDS: Record<EvidenceView["kind"], [string, LucideIcon]> = {
  photo: ["Photo", Image],
  pdf: ["PDF", FileText],
  email: ["Email", Mail],
  text: ["Text", FileText],
  audio: ["Audio", File],
  table: ["Spreadsheet", File],
  unknown: ["File", File],
};

function caption(
  { state, progress, kind, role, candidates, warnings, pages, receivedAt }: EvidenceView,
  region: Regional,
): string {
  if (state === "unreadable") return "Could not be read";
  if (state === "pending") return progress ? `Page ${progress.done} of ${progress.total}` : "Reading…";
  if (pages && warnings?.length) return "Read in part";
  if (role === "message") return formatInstant(receivedAt, region);
  const type = kind !== "email" && candidates.find(({ field }) => field === "documentType");
  return type ? displayValue("documentType", type, "en") : KINDS[kind][0];
}

function Thumbnail({ file }: { file: EvidenceView }): JSX.Element {
  if (file.pages?.length) return <img class="thumb" src={previewUrl(file.id, 1, "thumbnail")} alt="" loading="lazy" />;
  const Icon = file.state === "unreadable"
    ? FileWarning
    : file.role === "message"
    ? MessageSquare
    : KINDS[file.kind][1];
  return <span class="thumb">{file.state === "pending" ? <LoaderCircle class="spin" /> : <Icon />}</span>;
}

export function EvidenceStrip(
  { files, shown, region, onShow }: {
    files: EvidenceView[];
    region: Regional;
    shown?: string;
    onShow(id: string): void;
  },
): JSX.Element {
  const strip = useRef<HTMLUListElement>(null);
  useEffect(() => revealIn(strip.current, "[aria-pressed=true]"), [shown]);
  return (
    <ul class="strip" ref={strip} aria-label="Files">
      {files.map((file) => (
        <li key={file.id}>
          <button
            type="button"
            class="tile small"
            title={file.name}
            aria-pressed={file.id === shown}
            onClick={() => onShow(file.id)}
          >
            <Thumbnail file={file} />
            <span class="grow">
              <span class="clip">
                <strong>{file.role === "message" ? "Message" : file.name}</strong>
              </span>
              <span class="clip toned" data-tone={file.state === "unreadable" ? "bad" : "neutral"}>
                {caption(file, region)}
              </span>
            </span>
          </button>
        </li>
      ))}
    </ul>
  );
}
