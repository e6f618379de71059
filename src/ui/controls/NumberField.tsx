import type { ReactElement } from "react";
import { evaluateNumber, InputError } from "../../scene/index.ts";
import { formatNumber } from "../format.ts";
import { TextField, type TextFieldProps } from "./TextField.tsx";

interface NumberFieldProps extends Omit<TextFieldProps, "value" | "onCommit" | "onStep"> {
  value: number;
  onCommit(value: number): void;
  min?: number;
  max?: number;
  positive?: boolean;
  integer?: boolean;
  /** What an arrow key adds. Default: 1 for an integer, and otherwise a unit in the second digit. */
  step?: number;
  /** The significant digits shown. */
  digits?: number;
}

/** Takes formulas such as 2*pi, and a decimal comma. */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { value, onCommit, min = -Infinity, max = Infinity, positive, integer, step, digits, ...text } = props;

  function objection(number: number): string | undefined {
    if (positive && number <= 0) return "more than 0";
    if (integer && !Number.isInteger(number)) return "a whole number";
    if (number < min) return `at least ${formatNumber(min)}`;
    if (number > max) return `at most ${formatNumber(max)}`;
  }

  function commit(typed: string): void {
    const number = evaluateNumber(typed);
    const wanted = objection(number);
    if (wanted) throw new InputError(`${text.label} must be ${wanted}.`);
    onCommit(number);
  }

  function stepBy(direction: number): void {
    const size = step ?? (integer ? 1 : 10 ** (Math.floor(Math.log10(Math.abs(value) || 1)) - 1));
    const next = Number(((integer ? Math.round(value) : value) + direction * size).toPrecision(14));
    if (!objection(next)) onCommit(next);
  }

  return <TextField {...text} value={formatNumber(value, digits)} onCommit={commit} onStep={stepBy} />;
}
