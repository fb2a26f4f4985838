import { ArrowUp } from "lucide-preact";
import type { JSX } from "preact";
import { IconButton } from "../../components/Button.tsx";
import { Card } from "../../components/Card.tsx";
import { GUIDES } from "../../domain/capture/guides.ts";
import { keysOf } from "../../domain/keys.ts";
import type { CaptureRules } from "../../domain/rulesets/capture.ts";
import { NamedFigure, Switch, Words } from "./forms/controls.tsx";
import { type Publishing, RulesForm } from "./forms/RulesForm.tsx";

const LIMITS: Record<keyof CaptureRules["quality"], string> = {
  blur: "Most blur",
  motion: "Most motion",
  glare: "Most glare",
  shadow: "Most shadow",
  dark: "Least exposure",
  bright: "Most exposure",
};

export function CaptureEditor(
  { hasPlateProvider, ...form }: Publishing & { saved: CaptureRules; hasPlateProvider: boolean },
): JSX.Element {
  return (
    <RulesForm {...form}>
      {(draft, edit) => (
        <>
          <p class="quiet">Phones take up a new version at their next sync.</p>
          <Card title="The camera">
            <Switch on={draft.readOnDevice} onChange={(on) => edit((next) => (next.readOnDevice = on))}>
              Read VINs, plates and serial numbers on the phone
            </Switch>
            <Switch on={draft.autoCapture} onChange={(on) => edit((next) => (next.autoCapture = on))}>
              Take the photo by itself once the picture is good
            </Switch>
            <div class="columns">
              <NamedFigure
                label="Frames in a burst"
                value={draft.burstFrames}
                onChange={(count) => edit((next) => (next.burstFrames = count))}
              />
              <NamedFigure
                label="Warn at this many unsent items"
                value={draft.warnAtItems}
                onChange={(count) => edit((next) => (next.warnAtItems = count))}
              />
            </div>
          </Card>
          <Card title="A good picture, on scales from 0 to 1">
            <div class="columns">
              {keysOf(LIMITS).map((fault) => (
                <NamedFigure
                  key={fault}
                  label={LIMITS[fault]}
                  value={draft.quality[fault]}
                  onChange={(limit) => edit(({ quality }) => (quality[fault] = limit))}
                />
              ))}
            </div>
          </Card>
          <Card title="The place of loss">
            <Switch on={draft.recordPosition} onChange={(on) => edit((next) => (next.recordPosition = on))}>
              Record where each photo is taken
            </Switch>
            <div class="columns">
              <NamedFigure
                label="At the place, within metres"
                value={draft.geofence.radiusMeters}
                onChange={(meters) => edit(({ geofence }) => (geofence.radiusMeters = meters))}
              />
              <NamedFigure
                label="Near it, for this many more"
                value={draft.geofence.toleranceMeters}
                onChange={(meters) => edit(({ geofence }) => (geofence.toleranceMeters = meters))}
              />
            </div>
          </Card>
          <Card title="Consent">
            <Switch on={draft.consent.required} onChange={(on) => edit(({ consent }) => (consent.required = on))}>
              Ask before a claim's first photo
            </Switch>
            <div class="row">
              <Words
                label="What the adjuster is shown"
                value={draft.consent.text}
                onChange={(text) => edit(({ consent }) => (consent.text = text))}
              />
            </div>
          </Card>
          <Card title="When a VIN cannot be read, suggest" flush>
            <ol class="divided">
              {draft.vinSources.map((source, at) => (
                <li key={source} class="row">
                  <span class="grow">{GUIDES[source].tip}</span>
                  <IconButton
                    label={`Suggest ${GUIDES[source].name} sooner`}
                    icon={ArrowUp}
                    disabled={at === 0}
                    onClick={() => edit(({ vinSources }) => vinSources.splice(at - 1, 0, ...vinSources.splice(at, 1)))}
                  />
                </li>
              ))}
            </ol>
          </Card>
          <Card title="Plate lookup">
            {!hasPlateProvider && (
              <p class="quiet">
                No provider is set up on this server, so adjusters type the VIN instead. The operator can set
                CLAIMFLOW_PLATE_URL.
              </p>
            )}
            <Switch
              on={draft.plateLookup.enabled}
              onChange={(on) => edit(({ plateLookup }) => (plateLookup.enabled = on))}
            >
              Let adjusters look up a VIN from a plate
            </Switch>
            <label class="field">
              The permitted use, recorded with each lookup
              <Words
                label="Permitted use"
                value={draft.plateLookup.permittedUse}
                onChange={(use) => edit(({ plateLookup }) => (plateLookup.permittedUse = use))}
              />
            </label>
          </Card>
        </>
      )}
    </RulesForm>
  );
}
