import { useSignal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import { Button } from "../../../components/Button.tsx";
import type { FormState } from "../../../components/Form.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { Sheet } from "../../../components/Sheet.tsx";
import { typedAmount } from "../../../domain/facts/entry.ts";
import { ApiError } from "../../api.ts";
import { useAction } from "../../use-action.ts";

export type Values = FormState["values"];

interface Props {
  title: string;
  /** The words on its button. */
  action: string;
  initial?: Values;
  disabled?: boolean;
  /** `values.intent` is that of the button that was pressed. The sheet closes unless it throws. */
  onSubmit(values: Values): Promise<unknown>;
  onClose(): void;
  /** Buttons beside the main one. */
  others?: ComponentChildren;
  children(form: FormState): ComponentChildren;
}

export function valuesOf(form: HTMLFormElement, submitter?: HTMLElement | null): Values {
  return Object.fromEntries([...new FormData(form, submitter)].map(([name, value]) => [name, String(value)]));
}

/** A typed amount as a number, or null if nothing was typed. */
export function amountIn(values: Values, field: string, currency: string, place = ""): number | null {
  const amount = values[field]?.trim() ? typedAmount(values[field], currency) : null;
  if (amount === null || typeof amount === "number") return amount;
  throw new ApiError("invalid", place + amount.error, [{ field, message: place + amount.error }]);
}

/** A form in a dialog, which keeps what was typed and shows why it was refused. */
export function SheetForm(
  { title, action, initial = {}, disabled, onSubmit, onClose, others, children }: Props,
): JSX.Element {
  const [values, sending] = [useSignal(initial), useAction()];
  const [error, opening] = [sending.error.value, useRef(values.value)];
  function submit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault();
    const given = valuesOf(event.currentTarget, event.submitter);
    sending.run(() => onSubmit(given).then(onClose));
  }
  function leave(): void {
    if (values.value === opening.current || confirm("Discard what you have entered?")) onClose();
  }

  return (
    <Sheet title={title} onClose={leave}>
      <form class="stack" onSubmit={submit} onInput={({ currentTarget }) => (values.value = valuesOf(currentTarget))}>
        {children({ values: values.value, problem: error && { detail: error.message, errors: error.errors } })}
        {error && (
          <Notice tone="bad">
            {error.errors?.length ? error.errors.map(({ message }) => <p key={message}>{message}</p>) : error.message}
          </Notice>
        )}
        <div class="row">
          <Button type="submit" look="primary" disabled={disabled || sending.busy.value}>{action}</Button>
          {others}
        </div>
      </form>
    </Sheet>
  );
}
