import type { JSX } from "preact";
import { counted, formatPercent } from "../../domain/format.ts";
import { type Band, FEW_CHECKS } from "../../domain/quality/report.ts";

const PLOT = { left: 52, top: 22, width: 270, height: 230 };
const TICKS = [0, 0.25, 0.5, 0.75, 1];
const x = (share: number): number => PLOT.left + share * PLOT.width;
const y = (share: number): number => PLOT.top + (1 - share) * PLOT.height;

function Point({ band: { meanConfidence, acceptRate, interval, checked, few } }: { band: Band }): JSX.Element | null {
  if (meanConfidence === null || acceptRate === null || !interval) return null;
  const said = `${formatPercent(meanConfidence)} sure, ${formatPercent(acceptRate)} right, ${
    counted(checked, "check")
  }`;
  return (
    <g class="point" data-few={few}>
      <title>{said}</title>
      <line x1={x(meanConfidence)} x2={x(meanConfidence)} y1={y(interval.low)} y2={y(interval.high)} />
      <circle cx={x(meanConfidence)} cy={y(acceptRate)} r={4.5} />
    </g>
  );
}

/** Confidence against accuracy, a point for each band. The table beside it holds the same figures. */
export function CalibrationChart({ bands, accept }: { bands: Band[]; accept: number }): JSX.Element {
  return (
    <figure class="calibration stack tight">
      <svg
        viewBox="0 0 340 296"
        role="img"
        aria-label="Confidence against accuracy. The table that follows has the figures."
      >
        {TICKS.map((tick) => (
          <g key={tick}>
            <line class="grid" x1={x(0)} x2={x(1)} y1={y(tick)} y2={y(tick)} />
            <text x={x(0) - 6} y={y(tick) + 4} text-anchor="end">{formatPercent(tick)}</text>
            <text x={x(tick)} y={y(0) + 18} text-anchor="middle">{formatPercent(tick)}</text>
          </g>
        ))}
        <text x={x(0.5)} y={y(0) + 38} text-anchor="middle">Confidence</text>
        <text transform={`translate(11 ${y(0.5)}) rotate(-90)`} text-anchor="middle">Confirmed as read</text>
        <line class="ideal" x1={x(0)} y1={y(0)} x2={x(1)} y2={y(1)} />
        <line class="threshold" x1={x(accept)} x2={x(accept)} y1={y(0)} y2={y(1) - 8} />
        <text x={x(accept)} y={y(1) - 12} text-anchor={accept > 0.5 ? "end" : "start"}>
          Accepted from {formatPercent(accept)}
        </text>
        {bands.map((band) => <Point key={band.from} band={band} />)}
      </svg>
      <figcaption class="quiet small">
        Below the dashed line, ClaimFlow was surer than it should have been. Bars are 95% intervals, and a hollow point
        has fewer than {FEW_CHECKS} checks.
      </figcaption>
    </figure>
  );
}
