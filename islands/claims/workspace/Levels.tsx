import { Circle, CircleCheck, CircleDot } from "lucide-preact";
import type { JSX } from "preact";
import { Button } from "../../../components/Button.tsx";
import { Card } from "../../../components/Card.tsx";
import { LEVEL_ORDER, LEVELS, rank } from "../../../domain/claims/levels.ts";
import type { ClaimView } from "../../../domain/claims/views.ts";
import type { Desk } from "./desk.ts";

function GapLine({ desk, gap: { kind, field, message } }: { desk: Desk; gap: ClaimView["gaps"][number] }): JSX.Element {
  const verb = kind === "missing" ? "Add" : "Review";
  return (
    <li>
      {message}
      {field && desk.claim.value.can.edit && (
        <Button
          compact
          look="plain"
          aria-label={`${verb}: ${message}`}
          onClick={() => desk.open(field)}
        >
          {verb}
        </Button>
      )}
    </li>
  );
}

/** The five validation levels, and under each that is not reached, what it lacks. */
export function Levels({ desk }: { desk: Desk }): JSX.Element {
  const { validationLevel, gaps } = desk.claim.value;
  const reached = rank(validationLevel?.code ?? null);
  return (
    <Card title={gaps.length > 0 ? "What is missing" : "Nothing is missing"}>
      <ol class="ladder" style={{ marginBlock: "-0.5rem" }}>
        {LEVEL_ORDER.map((level, at) => {
          const [Icon, tone, standing] = at <= reached
            ? [CircleCheck, "good", "reached"]
            : at === reached + 1
            ? [CircleDot, "warn", "next"]
            : [Circle, "neutral", "not reached"];
          return (
            <li key={level} data-tone={tone}>
              <Icon />
              <div class="grow">
                <strong>{LEVELS[level]}</strong>
                <span class="sr-only">: {standing}</span>
                <ul>
                  {gaps.filter((gap) => gap.level === level).map((gap) => (
                    <GapLine key={gap.message} desk={desk} gap={gap} />
                  ))}
                </ul>
              </div>
            </li>
          );
        })}
      </ol>
    </Card>
  );
}
