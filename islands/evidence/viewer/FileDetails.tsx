import type { JSX } from "preact";
import { Pairs } from "../../../components/Card.tsx";
import { GUIDES } from "../../../domain/capture/guides.ts";
import type { EvidenceView } from "../../../domain/evidence/views.ts";
import { displayValue } from "../../../domain/facts/display.ts";
import { formatBytes, formatDay, formatInstant, type Regional } from "../../../domain/format.ts";

const TRIGGERS = { auto: "by the auto shutter", manual: "by hand", picked: "chosen from the phone's files" };

/** A file's custody and metadata, folded away under the viewer. Warnings stay in sight. */
export function FileDetails(
  { file, parent, region }: { file: EvidenceView; parent?: EvidenceView; region: Regional },
): JSX.Element {
  const { takenAt, latitude, longitude, device } = file.capture ?? {};
  const shot = file.onDevice?.shot;
  const dated = file.candidates.find(({ field }) => field === "documentDate");
  return (
    <div class="about small">
      {file.warnings?.map((warning) => <p key={warning} class="toned" data-tone="warn">{warning}</p>)}
      <details>
        <summary class="quiet">{formatBytes(file.size)}, received {formatInstant(file.receivedAt, region)}</summary>
        <Pairs
          of={{
            Name: file.name,
            "Attached to": parent?.name,
            "Document date": dated && displayValue("documentDate", dated, region.locale),
            "Taken (camera's clock)": takenAt &&
              `${formatDay(takenAt.slice(0, 10), region.locale)}, ${takenAt.slice(11, 16)}`,
            Position: latitude !== undefined && longitude !== undefined &&
              `${latitude.toFixed(5)}, ${longitude.toFixed(5)}`,
            Camera: device,
            "Captured (phone's clock)": file.onDevice && formatInstant(file.onDevice.capturedAt, region),
            Taken: shot &&
              `${GUIDES[shot.guide].name}, ${TRIGGERS[shot.trigger]}${
                shot.frames ? `, fused from ${shot.frames} frames` : ""
              }`,
            Quality: file.quality && `${Math.round(file.quality.score * 100)} of 100`,
            "SHA-256": <span class="code">{file.sha256}</span>,
          }}
        />
      </details>
    </div>
  );
}
