import { ArrowRight, ChevronsLeft } from "lucide-preact";
import type { JSX } from "preact";
import { useWording } from "./Brand.tsx";
import { LinkButton } from "./Button.tsx";

/** A page's address with some query parameters changed. Any change but the cursor's goes back to the first page. */
export function withQuery(url: string, changes: Record<string, string | null>): string {
  const next = new URL(url);
  for (const [name, value] of Object.entries({ cursor: null, ...changes })) {
    if (value) next.searchParams.set(name, value);
    else next.searchParams.delete(name);
  }
  return next.pathname + next.search;
}

export function Pager({ url, nextCursor }: { url: string; nextCursor: string | null }): JSX.Element | null {
  const paged = new URL(url).searchParams.has("cursor");
  if (!paged && !nextCursor) return null;
  return (
    <nav class="row spread" aria-label="Pages">
      {paged ? <LinkButton href={withQuery(url, {})} icon={ChevronsLeft}>First page</LinkButton> : <span />}
      {nextCursor && (
        <LinkButton href={withQuery(url, { cursor: nextCursor })}>
          Next page <ArrowRight />
        </LinkButton>
      )}
    </nav>
  );
}

export interface Tab {
  name: string;
  href: string;
  current: boolean;
  count?: number;
}

export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): JSX.Element {
  const say = useWording();
  return (
    <nav class="tabs" aria-label={label}>
      {tabs.map(({ name, href, current, count }) => (
        <a key={name} href={href} aria-current={current ? "page" : undefined}>
          {say(name)}
          {count !== undefined && <span class="badge" data-tone="neutral">{count}</span>}
        </a>
      ))}
    </nav>
  );
}
