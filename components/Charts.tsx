import type { ComponentChildren, JSX } from "preact";
import type { ClaimFilter } from "../domain/claims/views.ts";
import { useWording } from "./Brand.tsx";

export interface Datum {
  label: string;
  value: number;
  /** The value in words. Left out, it is the number. */
  text?: string;
  href?: string;
}

/** The list of the claims that a filter picks. */
export function claimsHref(filter: ClaimFilter | null): string | undefined {
  const pairs = Object.entries(filter ?? {}).flatMap(([name, value]) => (value ? [[name, value]] : []));
  return filter ? `/claims?${new URLSearchParams(pairs)}` : undefined;
}

function Mark(
  { datum: { href, value, label, text }, children }: { datum: Datum; children: ComponentChildren },
): JSX.Element {
  const title = `${label}: ${text ?? value}`;
  return (
    <li>{href && value > 0 ? <a href={href} title={title}>{children}</a> : <div title={title}>{children}</div>}</li>
  );
}

const shareOf = ({ value }: Datum, data: Datum[]): string =>
  `${100 * value / Math.max(1e-9, ...data.map((one) => one.value))}%`;

/** Named amounts, each a link to what it counts. */
export function Bars({ data }: { data: Datum[] }): JSX.Element {
  if (data.every(({ value }) => value === 0)) return <p class="quiet">There is nothing to show yet.</p>;
  return (
    <ul class="bars">
      {data.map((datum, at) => (
        <Mark key={at} datum={datum}>
          <span>{datum.label}</span>
          <span>
            <i style={{ width: shareOf(datum, data) }} />
          </span>
          <strong>{datum.text ?? datum.value}</strong>
        </Mark>
      ))}
    </ul>
  );
}

/** Amounts over time. Where the columns would be too thin to tap, it scrolls, starting from the newest. */
export function Columns({ data, label }: { data: Datum[]; label: string }): JSX.Element {
  return (
    <div class="column-chart" role="group" aria-label={label} tabIndex={0}>
      <div>
        <ol>
          {data.map((datum, at) => (
            <Mark key={at} datum={datum}>
              <span class="sr-only">{datum.label}:</span>
              <span class={datum.value > 0 ? "small" : "sr-only"}>{datum.text ?? datum.value}</span>
              <i style={{ height: `calc(${shareOf(datum, data)} * 0.85)` }} />
            </Mark>
          ))}
        </ol>
        <p class="quiet small" aria-hidden="true">
          {[0, data.length >> 1, data.length - 1].map((at) => <span key={at}>{data[at]?.label}</span>)}
        </p>
      </div>
    </div>
  );
}

/** One figure, large. */
export function Tile({ label, text, href }: { label: string; text: string; href?: string }): JSX.Element {
  const content = (
    <>
      <span class="quiet small">{useWording()(label)}</span>
      <strong>{text}</strong>
    </>
  );
  return href ? <a class="card figure-tile" href={href}>{content}</a> : <div class="card figure-tile">{content}</div>;
}
