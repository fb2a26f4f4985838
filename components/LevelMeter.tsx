import type { JSX } from "preact";
import { type Level, LEVEL_ORDER, LEVELS, rank } from "../domain/claims/levels.ts";

export function LevelMeter({ level }: { level: Level | null }): JSX.Element {
  return (
    <span class="level">
      <span class="steps" role="img" aria-label={`Level ${rank(level) + 1} of ${LEVEL_ORDER.length}`}>
        {LEVEL_ORDER.map((step) => <i key={step} data-reached={rank(step) <= rank(level)} />)}
      </span>
      {level ? LEVELS[level] : "No level"}
    </span>
  );
}
