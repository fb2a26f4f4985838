import type { ComponentChildren, JSX } from "preact";
import { Button } from "../../../../components/Button.tsx";
import { Notice } from "../../../../components/Notice.tsx";
import { useAction } from "../../../use-action.ts";

interface Props {
  label: string;
  action: string;
  danger?: boolean;
  placeholder?: string;
  /** More controls, between the answer and the button. */
  children?: ComponentChildren;
  onAnswer(text: string, form: FormData): Promise<unknown>;
}

/** A form of one line, which keeps what was typed if it is refused. */
export function OneAnswer({ label, action, danger, placeholder, children, onAnswer }: Props): JSX.Element {
  const sending = useAction();
  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    sending.run(() => onAnswer(String(form.get("answer")), form));
  }
  return (
    <form class="stack tight" onSubmit={submit}>
      <label class="field">
        {label}
        <input name="answer" required placeholder={placeholder} />
      </label>
      {children}
      {sending.error.value && <Notice tone="bad">{sending.error.value.message}</Notice>}
      <div>
        <Button type="submit" compact look={danger ? "danger" : "primary"}>{action}</Button>
      </div>
    </form>
  );
}
