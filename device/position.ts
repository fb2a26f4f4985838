import type { Position } from "../domain/seals/geofence.ts";

/** A fix older than this may be from somewhere else. */
const FRESH_MS = 120_000;

export interface Locator {
  /** Follows the position, until the function that it returns is called. */
  follow(): () => void;
  /** The latest fix, if it is fresh. A capture never waits for one. */
  latest(): Position | undefined;
}

const positionIn = ({ coords: { latitude, longitude, accuracy } }: GeolocationPosition): Position => {
  return { latitude, longitude, accuracyMeters: Math.round(accuracy) };
};

export function createLocator(): Locator {
  let fix: { position: Position; at: number } | undefined;
  return {
    follow(): () => void {
      const onFix = (found: GeolocationPosition): void => void (fix = { position: positionIn(found), at: Date.now() });
      const watch = navigator.geolocation?.watchPosition(onFix, () => {}, { enableHighAccuracy: true });
      return () => navigator.geolocation?.clearWatch(watch);
    },
    latest: () => (fix && Math.abs(Date.now() - fix.at) < FRESH_MS ? fix.position : undefined),
  };
}

export function currentPosition(): Promise<Position> {
  return new Promise((resolve, reject) => {
    const fail = (): void => reject(new Error("This device gave no position. Check that the browser may use it."));
    navigator.geolocation.getCurrentPosition((found) => resolve(positionIn(found)), fail, {
      enableHighAccuracy: true,
      timeout: 20_000,
    });
  });
}
