import type { LucideIcon } from "lucide-preact";
import type { ButtonHTMLAttributes, ComponentChildren, JSX } from "preact";
import { useWording } from "./Brand.tsx";
import { PostForm } from "./Form.tsx";

interface Look {
  look?: "primary" | "plain" | "danger";
  compact?: boolean;
  icon?: LucideIcon;
  children?: ComponentChildren;
}

type Native = Omit<ButtonHTMLAttributes<HTMLButtonElement>, "icon">;

export function buttonClass({ look, compact }: Look): string {
  return ["button", look, compact && "compact"].filter(Boolean).join(" ");
}

export function Button({ look, compact, icon: Icon, children, ...native }: Look & Native): JSX.Element {
  return (
    <button type="button" class={buttonClass({ look, compact })} {...native}>
      {Icon && <Icon />}
      {useWording()(children)}
    </button>
  );
}

export function LinkButton({ href, icon: Icon, children, ...look }: Look & { href: string }): JSX.Element {
  return <a class={buttonClass(look)} href={href}>{Icon && <Icon />}{useWording()(children)}</a>;
}

/** A button with no words on it, which `label` names for screen readers and as a tooltip. */
export function IconButton(
  { label, icon: Icon, ...native }: { label: string; icon: LucideIcon } & Native,
): JSX.Element {
  return (
    <button type="button" class="button plain icon" aria-label={label} title={label} {...native}>
      <Icon />
    </button>
  );
}

/** A button that posts fixed values to a page, for actions that need no script. */
export function PostButton(
  { action, values, ...button }: Look & Native & { action?: string; values: Record<string, string | number> },
): JSX.Element {
  return (
    <PostForm action={action}>
      {Object.entries(values).map(([name, value]) => <input key={name} type="hidden" name={name} value={value} />)}
      <Button type="submit" {...button} />
    </PostForm>
  );
}
