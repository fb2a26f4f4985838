import type { LucideIcon } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { useWording } from "./Brand.tsx";

interface CardProps {
  title: string;
  /** Shown opposite the title. */
  aside?: ComponentChildren;
  /** Lets a list or a table run to the card's edges. */
  flush?: boolean;
  id?: string;
  children: ComponentChildren;
}

export function Card({ title: label, aside, flush, id, children }: CardProps): JSX.Element {
  const title = useWording()(label);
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
  const say = useWording();
  return (
    <div class="empty">
      <Icon />
      <strong>{say(title)}</strong>
      <p>{say(text)}</p>
      {children && <div class="row">{children}</div>}
    </div>
  );
}

interface HeadingProps {
  title: string;
  text?: string;
  /** The title and text hold what someone wrote, so the workspace's terms are not put into them. */
  verbatim?: boolean;
  children?: ComponentChildren;
}

export function PageHeading({ title, text, verbatim, children }: HeadingProps): JSX.Element {
  const say = useWording();
  return (
    <div class="row spread">
      <div class="prose">
        <h1>{verbatim ? title : say(title)}</h1>
        {text && <p class="quiet">{verbatim ? text : say(text)}</p>}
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
