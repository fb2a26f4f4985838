import { useSignal } from "@preact/signals";
import { CameraOff, Flashlight, Images, X } from "lucide-preact";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Badge } from "../../../components/Badge.tsx";
import { Button, IconButton } from "../../../components/Button.tsx";
import { Empty } from "../../../components/Card.tsx";
import { FilePicker } from "../../../components/FilePicker.tsx";
import { type GuideKey, GUIDES } from "../../../domain/capture/guides.ts";
import { counted } from "../../../domain/format.ts";
import { keysOf } from "../../../domain/keys.ts";
import { aimCamera, closeCamera } from "../app/navigation.ts";
import { type ClaimProps, claimTitle } from "../app/screen.ts";
import { ShotResult } from "./ShotResult.tsx";
import { useCamera } from "./use-camera.ts";
import { type LiveMeter, useMeter } from "./use-meter.ts";
import { useShots } from "./use-shots.ts";
import { MeterBar, Viewfinder } from "./Viewfinder.tsx";

/** A moment to aim after the guide changes or a result is put away. */
const AIMING_MS = 1200;

/** Always pressable: a poor photo of something beats none. Its ring fills as the auto shutter gets ready. */
function Shutter({ meter, auto, onPress }: { meter: LiveMeter; auto: boolean; onPress(): void }): JSX.Element {
  const filled = auto ? meter.reading.value?.readiness ?? 0 : 0;
  return (
    <button
      type="button"
      class="shutter"
      aria-label="Take photo"
      style={{ "--filled": `${filled}turn` }}
      onClick={onPress}
    />
  );
}

export function CameraScreen({ guide: key, ...on }: ClaimProps & { guide: GuideKey }): JSX.Element {
  const { field, profile, claim } = on;
  const video = useRef<HTMLVideoElement>(null);
  const { camera, trouble } = useCamera();
  const shots = useShots(on);
  useEffect(() => (profile.capture.recordPosition ? field.locator.follow() : undefined), []);
  const [torch, wantsAuto, flashes] = [useSignal(false), useSignal(true), useSignal(0)];
  const [guide, aiming] = [GUIDES[key], shots.step.value === "aiming"];
  const canAuto = profile.capture.autoCapture && shots.reads(key);
  const auto = canAuto && wantsAuto.value;

  function shoot(trigger: "auto" | "manual"): void {
    if (!camera.value || !video.current?.videoWidth) return;
    meter.rest();
    flashes.value++;
    const circumstances = {
      score: meter.reading.value?.score,
      tiltDegrees: meter.tilt.value,
      torch: camera.value?.setTorch && torch.value,
    };
    shots.shoot(video.current, { guide: key, trigger, ...circumstances });
  }
  const meter: LiveMeter = useMeter(on, video, {
    guide,
    paused: !aiming,
    onSteady: auto ? () => shoot("auto") : undefined,
  });
  const aimAt = (next: GuideKey): void => aimCamera(claim, next);

  useEffect(() => meter.rest(AIMING_MS), [key, aiming]);
  useEffect(() => {
    if (shots.reads(key)) field.workers.reader().warmUp().catch(() => field.models.ensure());
    document.querySelector(".guides [aria-pressed=true]")?.scrollIntoView({ inline: "center", block: "nearest" });
  }, [key]);
  const toggleTorch = (): void =>
    void camera.value?.setTorch?.(!torch.value).then(() => (torch.value = !torch.value), () => {});
  const taken = claim.records.filter(({ item }) => item.content.kind === "file").length;

  return (
    <main class="camera" aria-label="Camera">
      <header class="row">
        <IconButton label="Close the camera" icon={X} onClick={() => closeCamera(claim)} />
        <h1 class="grow clip">{claimTitle(claim)}</h1>
        {field.sync.connection.value !== "online" && <Badge>Offline</Badge>}
        {taken > 0 && <Badge tone="info">{counted(taken, "photo")}</Badge>}
        {camera.value?.setTorch && (
          <IconButton label="Torch" icon={Flashlight} aria-pressed={torch.value} onClick={toggleTorch} />
        )}
      </header>
      <div class="viewfinder">
        <Viewfinder video={video} stream={camera.value?.stream} meter={meter} guide={guide} />
        {trouble.value && <Empty icon={CameraOff} title="No camera" text={trouble.value} />}
        {flashes.value > 0 && <div key={flashes.value} class="flash" />}
      </div>
      {!aiming && <ShotResult {...on} shots={shots} guide={key} onGuide={aimAt} />}
      {aiming && (
        <div class="stack tight controls">
          {camera.value ? <MeterBar meter={meter} guide={guide} /> : <p class="meter">{guide.tip}</p>}
          {guide.reads && !shots.reads(key) && (
            <p class="quiet small meter">This phone will not read it. The office does, once it is sent.</p>
          )}
          <div class="guides" role="group" aria-label="What to photograph">
            {keysOf(GUIDES).map((each) => (
              <Button
                key={each}
                look="plain"
                aria-pressed={each === key}
                onClick={() => aimAt(each)}
              >
                {GUIDES[each].name}
              </Button>
            ))}
          </div>
          <div class="triggers">
            <FilePicker
              photos
              look={camera.value && "plain"}
              label="Photos"
              icon={Images}
              onFiles={(files) => shots.pick(files, key)}
            />
            {camera.value && <Shutter meter={meter} auto={auto} onPress={() => shoot("manual")} />}
            {camera.value && canAuto && (
              <Button look="plain" aria-pressed={auto} onClick={() => (wantsAuto.value = !auto)}>
                Auto {auto ? "on" : "off"}
              </Button>
            )}
          </div>
        </div>
      )}
    </main>
  );
}
