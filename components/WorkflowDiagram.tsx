import type { JSX } from "preact";
import type { Step } from "../domain/rulesets/workflows.ts";
import { describeWaits, inLayers } from "../domain/work/layers.ts";
import type { StepState } from "../domain/work/workflow.ts";

interface Props {
  steps: Step[];
  /** By each step's key. Left out where no claim is in the workflow. */
  states?: Record<string, StepState>;
  approved?: boolean;
}

interface Node {
  key: string;
  step?: Step;
  /** Of its middle, in hundredths of the width. */
  x: number;
  row: number;
}

const APPROVAL = "#approval";
const [ROW_REM, NODE_REM] = [6.5, 4.25];
const STATES: Record<StepState, string> = { waiting: "Waiting", active: "To do", done: "Done", skipped: "Skipped" };

/** Review steps, then approval, then settlement steps. Each row is sorted to lie under what it waits for. */
function layOut(steps: Step[]): Node[] {
  const ofStage = (stage: Step["stage"]): Step[][] => inLayers(steps.filter((step) => step.stage === stage));
  const nodes: Node[] = [];
  [...ofStage("review"), undefined, ...ofStage("settlement")].forEach((layer, row) => {
    if (!layer) return nodes.push({ key: APPROVAL, x: 50, row });
    const pull = ({ after }: Step): number => {
      const above = nodes.filter(({ key }) => after.some(({ step }) => step === key));
      return above.length > 0 ? above.reduce((sum, { x }) => sum + x, 0) / above.length : 50;
    };
    nodes.push(
      ...layer.toSorted((a, b) => pull(a) - pull(b)).map((step, at) => ({
        key: step.key,
        step,
        x: 100 * (at + 0.5) / layer.length,
        row,
      })),
    );
  });
  return nodes;
}

function sourcesOf({ step }: Node, steps: Step[]): string[] {
  const review = steps.filter(({ stage }) => stage === "review");
  if (!step) {
    return review.filter(({ key }) => !review.some(({ after }) => after.some((wait) => wait.step === key))).map((
      { key },
    ) => key);
  }
  const own = step.after.map((wait) => wait.step).filter((key) =>
    step.stage === "review" || !review.some((one) => one.key === key)
  );
  return own.length > 0 || step.stage === "review" ? own : [APPROVAL];
}

function captionOf({ after, when, required }: Step, steps: Step[]): string {
  const outcomes = after.flatMap((wait) =>
    steps.find(({ key }) => key === wait.step)?.outcomes.filter(({ key }) => wait.outcomes.includes(key)) ?? []
  );
  if (outcomes.length > 0) return `If: ${outcomes.map(({ name }) => name).join(", ")}`;
  return when.length > 0 ? "For some claims" : required ? "" : "Optional";
}

/** A workflow drawn from top to bottom. To a screen reader it is a list that says what each step waits for. */
export function WorkflowDiagram({ steps, states, approved }: Props): JSX.Element {
  const nodes = layOut(steps);
  const rows = Map.groupBy(nodes, ({ row }) => row);
  const [height, widest] = [
    (rows.size - 1) * ROW_REM + NODE_REM,
    Math.max(...[...rows.values()].map((row) => row.length)),
  ];
  const edges = nodes.flatMap((to) =>
    nodes.filter(({ key }) => sourcesOf(to, steps).includes(key)).map((from) => {
      const [top, bottom] = [from.row * ROW_REM + NODE_REM, to.row * ROW_REM];
      const bend = bottom - (ROW_REM - NODE_REM);
      return `M${from.x} ${top}V${bend}C${from.x} ${bottom} ${to.x} ${bend} ${to.x} ${bottom}`;
    })
  );
  return (
    <div class="diagram" role="group" aria-label="Workflow diagram" tabIndex={0}>
      <div style={{ height: `${height}rem`, minWidth: `${widest * 6}rem`, maxWidth: `${widest * 14}rem` }}>
        <svg viewBox={`0 0 100 ${height}`} preserveAspectRatio="none" aria-hidden="true">
          <path d={edges.join("")} />
        </svg>
        <ol>
          {nodes.map(({ key, step, x, row }) => {
            const state = step ? states?.[key] : approved ? "done" : undefined;
            const place = {
              left: `${x}%`,
              top: `${row * ROW_REM}rem`,
              height: `${NODE_REM}rem`,
              width: `calc(${100 / widest}% - 0.75rem)`,
            };
            return (
              <li key={key} style={place} data-state={state} data-gate={!step} title={step?.title}>
                <strong>{step?.title ?? "Approval"}</strong>
                {step && (
                  <span class="quiet small clip">
                    {state && state !== "waiting" ? STATES[state] : captionOf(step, steps)}
                  </span>
                )}
                {step && step.after.length > 0 && <span class="sr-only">After {describeWaits(step, steps)}</span>}
              </li>
            );
          })}
        </ol>
      </div>
    </div>
  );
}
