import { BookOpen, ChevronsUpDown, CircleUser, type LucideIcon, Menu, Plus } from "lucide-preact";
import type { ComponentChildren, JSX } from "preact";
import { Badge } from "./Badge.tsx";
import { useWording, Wordmark } from "./Brand.tsx";
import { IconButton, LinkButton } from "./Button.tsx";

export interface NavItem {
  name: string;
  href: string;
  icon: LucideIcon;
  count?: number;
}

export interface ShellProps {
  path: string;
  sections: { heading?: string; folds?: boolean; items: NavItem[] }[];
  person: string;
  workspace: string;
  otherWorkspaces: { id: string; name: string }[];
  canFile: boolean;
  /** `narrows` is set if it keeps back anything. */
  purpose: { name: string; narrows: boolean };
  children: ComponentChildren;
}

function NavLink({ item: { name, href, icon: Icon, count }, path }: { item: NavItem; path: string }): JSX.Element {
  const say = useWording();
  const current = path === href || path.startsWith(`${href}/`);
  return (
    <li>
      <a class="nav-link" href={href} aria-current={current ? "page" : undefined}>
        <Icon />
        <span class="grow clip">{href === "/account" ? name : say(name)}</span>
        {Boolean(count) && <Badge>{count}</Badge>}
      </a>
    </li>
  );
}

/** A section that folds is open only on its own pages, so that the daily ones fit on a laptop's screen. */
function Section(
  { section: { heading, folds, items }, path }: { section: ShellProps["sections"][number]; path: string },
): JSX.Element {
  const links = <ul>{items.map((item) => <NavLink key={item.href} item={item} path={path} />)}</ul>;
  if (!folds || items.length < 3) return <div>{heading && <p class="heading">{heading}</p>}{links}</div>;
  return (
    <details open={items.some(({ href }) => path.startsWith(href))}>
      <summary class="heading">{heading}</summary>
      {links}
    </details>
  );
}

function Switcher({ workspace, otherWorkspaces }: Pick<ShellProps, "workspace" | "otherWorkspaces">): JSX.Element {
  if (otherWorkspaces.length === 0) return <p class="heading clip">{workspace}</p>;
  return (
    <details class="switcher">
      <summary class="nav-link">
        <span class="grow clip">{workspace}</span>
        <ChevronsUpDown />
      </summary>
      <form method="post" action="/account">
        <input type="hidden" name="intent" value="switch" />
        {otherWorkspaces.map(({ id, name }) => (
          <button key={id} type="submit" class="nav-link" name="workspace" value={id}>
            <span class="clip">{name}</span>
          </button>
        ))}
      </form>
    </details>
  );
}

/** The frame of every signed-in page. */
export function Shell({ path, sections, person, canFile, purpose, children, ...workspaces }: ShellProps): JSX.Element {
  return (
    <>
      <a class="skip" href="#main">Skip to the page</a>
      <header class="topbar">
        <Wordmark />
        <IconButton label="Menu" icon={Menu} popovertarget="menu" />
      </header>
      <nav class="sidebar" id="menu" popover="auto" aria-label="Main">
        <Wordmark />
        <Switcher {...workspaces} />
        {canFile && <LinkButton href="/intake" look="primary" icon={Plus}>Report a loss</LinkButton>}
        {sections.filter(({ items }) => items.length > 0).map((section) => (
          <Section key={section.heading} section={section} path={path} />
        ))}
        <ul class="last">
          <NavLink item={{ name: "API reference", href: "/api/docs", icon: BookOpen }} path={path} />
          <NavLink item={{ name: person, href: "/account", icon: CircleUser }} path={path} />
        </ul>
      </nav>
      <main class="page" id="main" tabIndex={-1}>
        <p
          class={`purpose small ${purpose.narrows ? "toned" : "quiet"}`}
          data-tone={purpose.narrows ? "warn" : undefined}
        >
          <span>
            Purpose: <strong>{purpose.name}</strong>
          </span>
          {path !== "/purpose" && (
            <a href={`/purpose?${new URLSearchParams({ next: path })}`}>
              Declare another
            </a>
          )}
        </p>
        {children}
      </main>
    </>
  );
}

/** The frame of a page that is seen before signing in. */
export function Doorway(
  { title, text, children }: { title: string; text?: string; children?: ComponentChildren },
): JSX.Element {
  return (
    <main class="doorway">
      <Wordmark />
      <div class="card stack">
        <div class="stack tight">
          <h1>{title}</h1>
          {text && <p class="quiet">{text}</p>}
        </div>
        {children}
      </div>
    </main>
  );
}

/** The frame of the claimant portal. */
export function Portal(
  { home, person, children }: { home: string; person?: string; children: ComponentChildren },
): JSX.Element {
  return (
    <div class="portal">
      <header class="row spread">
        <Wordmark href={home} forCustomers />
        {person && <LinkButton href="/account" look="plain" icon={CircleUser}>Your account</LinkButton>}
      </header>
      <main class="stack">{children}</main>
    </div>
  );
}
