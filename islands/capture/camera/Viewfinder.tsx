import { useSignal } from "@preact/signals";
import { Check } from "lucide-preact";
import type { JSX, RefObject } from "preact";
import { useEffect } from "preact/hooks";
import { placeIn } from "../../../components/SourceCrop.tsx";
import { type Guide, guideFrame } from "../../../domain/capture/guides.ts";
import { PROMPTS } from "../../../domain/capture/shutter.ts";
import type { LiveMeter } from "./use-meter.ts";

const LEVEL_WITHIN_DEGREES = 2;

/** The score, and the one thing that would raise it. */
export function MeterBar({ meter, guide }: { meter: LiveMeter; guide: Guide }): JSX.Element {
  const { score = 0, pass = false, prompt } = meter.reading.value ?? {};
  const percent = Math.round(score * 100);
  return (
    <div class="meter" data-pass={pass}>
      <span
        class="score"
        role="meter"
        aria-label="Picture quality"
        aria-valuemin={0}
        aria-valuemax={100}
        aria-valuenow={percent}
      >
        {pass && <Check />}
        {percent}
      </span>
      <p class="grow" role="status">
        {prompt
          ? <strong>{PROMPTS[prompt]}</strong>
          : <>{pass && <span class="sr-only">The picture is good.</span>}{guide.tip}</>}
      </p>
    </div>
  );
}

function Overlay(
  { meter, guide, size }: { meter: LiveMeter; guide: Guide; size: { width: number; height: number } },
): JSX.Element {
  const [reading, tilt] = [meter.reading.value, meter.tilt.value];
  return (
    <div class="guide" data-pass={Boolean(reading?.pass)} style={placeIn([0, 0, 1, 1], guideFrame(guide, size))}>
      {reading?.outline && (
        <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
          <polygon points={reading.outline.join(" ")} />
        </svg>
      )}
      {tilt !== undefined && (
        <span
          class="spirit"
          data-level={Math.abs(tilt) <= LEVEL_WITHIN_DEGREES}
          role="img"
          aria-label={`Tilted ${Math.abs(tilt)} degrees`}
        >
          <i style={{ rotate: `${tilt}deg` }} />
          <b>{Math.abs(tilt) <= LEVEL_WITHIN_DEGREES ? "Level" : `${Math.abs(tilt)}°`}</b>
        </span>
      )}
    </div>
  );
}

interface Props {
  video: RefObject<HTMLVideoElement>;
  stream?: MediaStream;
  meter: LiveMeter;
  guide: Guide;
}

/** The whole picture, uncropped, so that what is seen is what is saved. */
export function Viewfinder({ video, stream, meter, guide }: Props): JSX.Element {
  const size = useSignal({ width: 3, height: 4 });
  useEffect(() => void (video.current && (video.current.srcObject = stream ?? null)), [stream]);
  const { width, height } = size.value;
  const resized = (): void =>
    void (video.current?.videoWidth &&
      (size.value = { width: video.current.videoWidth, height: video.current.videoHeight }));
  return (
    <div
      class="picture"
      hidden={!stream}
      style={{ width: `min(100cqw, ${100 * width / height}cqh)`, aspectRatio: `${width} / ${height}` }}
    >
      <video ref={video} autoplay muted playsInline aria-label="Camera" onResize={resized} onLoadedMetadata={resized} />
      <Overlay meter={meter} guide={guide} size={size.value} />
    </div>
  );
}
