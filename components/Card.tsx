import type { LucideIcon } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";

interface CardProps {
  title: string;
  /** Shown opposite the title. */
  aside?: ComponentChildren;
  /** Lets a list or a table run to the card's edges. */
  flush?: boolean;
  id?: string;
  children: ComponentChildren;
}

export function Card({ title, aside, flush, id, children }: CardProps): JSX.Element {
  return (
    <section class="card" id={id} aria-label={title}>
      <header>
        <h2>{title}</h2>
        {aside}
      </header>
      {flush ? children : <div class="padded stack">{children}</div>}
    </section>
  );
}

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  text: string;
  children?: ComponentChildren;
}

/** What a list shows in place of rows: why there are none, and what to do next. */
export function Empty({ icon: Icon, title, text, children }: EmptyProps): JSX.Element {
  return (
    <div class="empty">
      <Icon />
      <strong>{title}</strong>
      <p>{text}</p>
      {children && <div class="row">{children}</div>}
    </div>
  );
}

export function PageHeading(
  { title, text, children }: { title: string; text?: string; children?: ComponentChildren },
): JSX.Element {
  return (
    <div class="row spread">
      <div>
        <h1>{title}</h1>
        {text && <p class="quiet">{text}</p>}
      </div>
      {children && <div class="row">{children}</div>}
    </div>
  );
}

/** Names beside values. A pair with no value is left out. */
export function Pairs({ of }: { of: Record<string, ComponentChildren> }): JSX.Element {
  return (
    <dl class="pairs">
      {Object.entries(of).filter(([, value]) => value).flatMap(([name, value]) => [
        <dt key={name}>{name}</dt>,
        <dd key={`${name} value`}>{value}</dd>,
      ])}
    </dl>
  );
}
