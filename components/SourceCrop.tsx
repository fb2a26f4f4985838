import type { JSX } from "preact";
import type { PageSize } from "../domain/evidence/reading.ts";
import type { Box, BoxAnchor } from "../domain/facts/fact.ts";

export function previewUrl(evidenceId: string, page: number, size: "page" | "thumbnail" = "page"): string {
  return `/api/v1/evidence/${evidenceId}/preview?page=${page}&size=${size}`;
}

/** Where a box lies within a frame, in percentages, so that it stays put at any zoom. */
export function placeIn([left, top, across, down]: Box, [x, y, width, height]: Box): Record<string, string> {
  const share = (part: number, whole: number): string => `${(100 * part / (whole || 1)).toFixed(3)}%`;
  return {
    left: share(x - left, across),
    top: share(y - top, down),
    width: share(width, across),
    height: share(height, down),
  };
}

const ASPECT = 3.2;

function frameAround([x, y, width, height]: Box, page: PageSize): Box {
  const across = Math.min(page.width, Math.max(width * 1.3, height * 1.3 * ASPECT, page.width / 1.8));
  const down = Math.min(page.height, Math.max(across / ASPECT, height * 1.3));
  const within = (centre: number, size: number, most: number): number =>
    Math.max(0, Math.min(centre - size / 2, most - size));
  return [within(x + width / 2, across, page.width), within(y + height / 2, down, page.height), across, down];
}

/** The part of a page that a value was read from. */
export function SourceCrop(
  { evidenceId, anchor, page }: { evidenceId: string; anchor: BoxAnchor; page: PageSize },
): JSX.Element {
  const frame = frameAround(anchor.box, page);
  return (
    <div class="crop" style={{ aspectRatio: `${frame[2]} / ${frame[3]}` }}>
      <img
        src={previewUrl(evidenceId, anchor.page)}
        alt="The place that the value was read from"
        loading="lazy"
        style={placeIn(frame, [0, 0, page.width, page.height])}
      />
      <i style={placeIn(frame, anchor.box)} />
    </div>
  );
}
